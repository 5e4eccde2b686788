"""Time MNE-Python's get_data on one file. Prints the seconds, then the root mean square of the last channel."""

import sys
import time

import mne
import numpy as np


def main(path: str) -> None:
    raw = mne.io.read_raw(path, verbose="error")
    start = time.perf_counter()
    data = raw.get_data()
    print(time.perf_counter() - start, np.sqrt(np.mean(data[-1] ** 2)))


if __name__ == "__main__":
    main(sys.argv[1])
