"""Has MNE write simulated epochs into a folder, each file with what MNE reads from it as NAME.npy."""

import sys
from pathlib import Path
from typing import Any

import mne
import numpy as np
import pandas as pd

FOLDER = Path(sys.argv[1])
EVENTS = np.array([[1000 + 100 * k, 0, 1 + k % 2] for k in range(2, 8)])


def recording(samples: int) -> mne.io.RawArray:
    info = mne.create_info(["Fz", "Cz", "Pz"], 100.0, "eeg")
    info["bads"] = ["Pz"]
    for channel in info["chs"]:
        channel["cal"], channel["range"] = 1e-3, 4.0
    raw = mne.io.RawArray(np.random.default_rng(0).normal(0, 1e-5, (3, samples)), info, first_samp=1000)
    return raw.set_montage("standard_1020").set_eeg_reference(projection=True)


def cut(raw: mne.io.RawArray, tmin: float, tmax: float, **more: Any) -> mne.Epochs:
    return mne.Epochs(raw, EVENTS, {"click/left": 1, "click: right": 2}, tmin, tmax, preload=True, **more)


def save(epochs: mne.BaseEpochs, name: str, **more: Any) -> None:
    epochs.save(FOLDER / name, **more)
    np.save(FOLDER / f"{name}.npy", np.hstack(mne.read_epochs(FOLDER / name, proj=False).get_data()))


mne.set_log_level("ERROR")
raw = recording(1000)
table = pd.DataFrame({"Frequency_Hz": [250, 500, 1000, None, 4000, 8000]})
save(cut(raw, -0.25, 0.49, metadata=table).drop([1]), "plain-epo.fif")
late = cut(raw, 0.25, 0.74, baseline=None, proj=False)
save(late, "late-epo.fif.gz", fmt="double")
save(mne.concatenate_epochs([late, late[[4, 0]]]), "twice-epo.fif")
raw.set_annotations(mne.Annotations([3.25], [1], ["bad_pop"], ch_names=[["Cz"]]))
save(cut(raw, -0.5, 0.49, reject_by_annotation=False).resample(50), "marked-epo.fif")
save(mne.make_fixed_length_epochs(recording(120_000), 100, preload=True), "split-epo.fif", split_size="2MB")
