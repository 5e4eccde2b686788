"""Has MNE write awkward FIF files into a folder, and read those that Heschl wrote there."""

import json
import sys
from pathlib import Path
from typing import Any

import mne
import numpy as np


def ramp(channels: int, samples: int) -> np.ndarray:
    """The numbers of Recordings.ramp, in microvolts."""
    return ((37 * np.arange(samples) + 1009 * np.arange(channels)[:, None]) % 20001 - 10000) * 1e-6


def write(folder: Path) -> None:
    names = ["A name of over fifteen letters", "Cz", "heart"]
    for dated in (False, True):
        info = mne.create_info(names, 1000.0, ["seeg", "eeg", "ecg"])
        info["bads"] = [names[0]]
        raw = mne.io.RawArray(ramp(3, 5000), info, first_samp=3_600_123)
        raw.set_meas_date(1_600_000_000.25 if dated else None)
        raw.set_annotations(mne.Annotations([0.001, 1.234], [0, 0.5], ["tone: é", "BAD_blink"]))
        raw.save(folder / f"{'dated' if dated else 'undated'}_raw.fif")

    raw = mne.io.RawArray(ramp(3, 5000), mne.create_info(3, 1000.0, "eeg"))
    for channel in raw.info["chs"]:
        channel["cal"] = 1e-6
    raw.apply_function(lambda volts: volts * (1 + 1e-6))  # MNE cuts off, and does not round.
    for stored in ("short", "int", "double"):
        raw.save(folder / f"{stored}_raw.fif.gz", fmt=stored)
    mne.concatenate_raws([raw.copy(), raw.copy()]).save(folder / "joined_raw.fif")
    part = raw.copy().set_eeg_reference(projection=True)
    part.info["line_freq"] = 60
    labels, channels = ["early", "bad_edge", "bad_pop", "late"], [[], [], ["0", "2"], []]
    part.set_annotations(mne.Annotations([0.5, 1, 3, 4.5], [0, 1.5, 0.25, 0], labels, ch_names=channels))
    part.save(folder / "part_raw.fif", tmin=2, tmax=4)
    raw.set_annotations(mne.Annotations([2], [2], ["BAD_ACQ_SKIP"]))
    raw.save(folder / "skip_raw.fif", buffer_size_sec=1.0)

    raw = mne.io.RawArray(ramp(3, 200_000), mne.create_info(3, 1000.0, "eeg"), first_samp=77)
    raw.set_annotations(mne.Annotations([190], [0], ["late"]))
    raw.save(folder / "sub-01_task-a_eeg.fif", split_size="2MB", split_naming="bids")
    mne.Covariance(np.array([1.0, 2.0]), ["a", "b"], ["b"], [], 9).save(folder / "diagonal-cov.fif")


def describe(path: Path) -> dict[str, Any]:
    """What MNE finds in a recording, with the MEG sensors at third order where they can be."""
    raw = mne.io.read_raw(path)
    sensors = mne.pick_types(raw.info, meg=True, ref_meg=True, exclude=[])
    found = dict(
        names=raw.ch_names,
        bads=raw.info["bads"],
        n_samples=int(raw.n_times),
        last=raw.get_data()[:, -1].tolist(),
        labels=list(raw.annotations.description),
        onsets=raw.annotations.onset.tolist(),
        grade=raw.compensation_grade,
        projectors=[p["data"]["data"].tolist() for p in raw.info["projs"]],
        coils=[int(raw.info["chs"][i]["coil_type"]) & 0xFFFF for i in sensors],
        locations=[raw.info["chs"][i]["loc"].tolist() for i in sensors],
        device_to_head=raw.info["dev_head_t"]["trans"][:3].ravel().tolist(),
    )
    if raw.info["comps"]:
        found["last_at_third_order"] = raw.apply_gradient_compensation(3).get_data()[:, -1].tolist()
    return found


def read(path: Path) -> dict[str, Any]:
    if path.name.endswith("-cov.fif"):
        covariance = mne.read_cov(path)
        return dict(names=covariance.ch_names, bads=covariance["bads"], values=covariance.data.ravel().tolist())
    if path.name.endswith("-trans.fif"):
        transform = mne.read_trans(path)
        return dict(start=transform.from_str, matrix=transform["trans"][:3].ravel().tolist())
    return describe(path)


if __name__ == "__main__":
    mne.set_log_level("ERROR")
    if sys.argv[1] == "write":
        write(Path(sys.argv[2]))
    elif sys.argv[1] == "restrict":
        labels = [mne.Label([7, 8], hemi="lh"), mne.Label([0], hemi="rh")]
        mne.write_forward_solution(
            sys.argv[3], mne.forward.restrict_forward_to_label(mne.read_forward_solution(sys.argv[2]), labels)
        )
    elif sys.argv[1] == "convert":
        mne.io.read_raw(sys.argv[2]).save(sys.argv[3])
        print(json.dumps(describe(Path(sys.argv[2]))))
    else:
        print(json.dumps([read(Path(name)) for name in sys.argv[2:]]))
