"""Opens a simulated MEG participant with MNE and a map with nibabel, and prints what they hold. Usage: DATA OUT."""

import sys
from pathlib import Path

import mne
import nibabel as nib
import numpy as np


def main() -> None:
    data, out = (Path(argument) for argument in sys.argv[1:])
    raw = mne.io.read_raw_fif(data / "sub-01/meg/sub-01_task-tones_meg.fif", verbose="error")
    print("sensors", len(mne.pick_types(raw.info, meg=True)))
    ours, peers = (nib.load(folder / "sub-01_hemi-R_tonotopy.func.gii").darrays for folder in (out / "ours", out / "peer"))
    print("maps", *(array.meta["Name"] for array in ours))
    print("equal", all(np.allclose(a.data, b.data, rtol=0.02, equal_nan=True) for a, b in zip(ours, peers)))
    fields, expected = (np.load(folder / "sub-01_strf.npy") for folder in (out / "ours", out / "peer"))
    print("fields", fields.dtype, fields.shape[1:], np.linalg.norm(fields - expected) < 0.005 * np.linalg.norm(expected))


if __name__ == "__main__":
    main()
