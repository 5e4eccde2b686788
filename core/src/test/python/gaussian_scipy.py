"""Prints SciPy's bandwidth and temporal width for the M100 of a receptive field. Usage: FIELD.npy."""

import sys

import numpy as np
from scipy.optimize import least_squares

FULL_WIDTH = np.sqrt(8 * np.log(2))


def main() -> None:
    field = np.load(sys.argv[1]).astype(float)
    octaves, lags = np.log2(100) + np.arange(len(field))[:, None] / 4, np.arange(125) * 4.0 + 2
    row, lag = np.unravel_index(field[:, 19:35].argmax(), (len(field), 16))
    cells = field[:, 17:37] / field[row, 19 + lag]

    def residuals(p: np.ndarray) -> np.ndarray:
        height, offset, f0, t0, sf, st, shear = p
        u, v = (octaves - f0) / sf, (lags[17:37] - t0 - shear * (octaves - f0)) / st
        return (offset + height * np.exp(-(u * u + v * v) / 2) - cells).ravel()

    low, high = [0, 0, octaves[0, 0] - 0.5, 62, 1 / 16, 1, -80], [100, 100, octaves[-1, 0] + 0.5, 154, 8, 160, 80]
    start = [1, 1e-6, octaves[row, 0], lags[19 + lag], 0.5, 12, 0]
    fit = least_squares(residuals, start, bounds=(low, high), xtol=1e-14, ftol=1e-14, gtol=1e-14).x
    print(FULL_WIDTH * fit[4], FULL_WIDTH * fit[5])


if __name__ == "__main__":
    main()
