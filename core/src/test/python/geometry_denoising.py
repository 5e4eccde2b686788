"""Denoises one simulated fMRI run the long way, and writes the correlations of its parcels.

usage: geometry_denoising.py BOLD CONFOUNDS ATLAS OUT.tsv
"""

import sys

import nibabel
import numpy as np
import pandas as pd
from scipy.ndimage import gaussian_filter

REPETITION_S, FWHM_MM, SKIPPED = 2.0, 12.0, 2


def main(bold: str, confounds: str, atlas: str, out: str) -> None:
    image, labels = nibabel.load(bold), nibabel.load(atlas).get_fdata().squeeze()
    sds = [FWHM_MM / np.sqrt(8 * np.log(2)) / step for step in image.header.get_zooms()[:3]]
    smooth = gaussian_filter(image.get_fdata(), [*sds, 0], mode="constant")
    series = np.stack([smooth[labels == label].mean(0) for label in np.unique(labels[labels > 0])], 1)[SKIPPED:]

    table = pd.read_csv(confounds, sep="\t")
    motion = table[[f"{kind}_{axis}" for kind in ("trans", "rot") for axis in "xyz"]].to_numpy()
    steps = np.diff(motion, axis=0, prepend=motion[:1])
    still = np.linalg.norm(np.c_[steps[:, :3], np.degrees(steps[:, 3:])], axis=1)[SKIPPED:] <= 0.5
    nuisance = np.c_[table[["white_matter", "csf", "global_signal"]], motion, steps][SKIPPED:]

    time = np.arange(len(series)) / len(series)
    hz = np.fft.rfftfreq(len(series), REPETITION_S)
    angles = 2 * np.pi * np.outer(time, np.flatnonzero((hz < 0.008) | (hz > 0.08)))
    design = np.c_[time, time**2, nuisance, np.cos(angles), np.sin(angles)][still]
    residual = series[still] - design @ np.linalg.lstsq(design, series[still], rcond=1e-10)[0]
    np.savetxt(out, np.corrcoef(residual.T)[np.triu_indices(series.shape[1], 1)], header="connectivity", comments="")


if __name__ == "__main__":
    main(*sys.argv[1:])
