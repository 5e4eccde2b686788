"""Writes a 16-bit BCI2000 file as FIF, so that the peers can read it: bci2000_to_fif.py IN.dat OUT_raw.fif.

Each run of a StimulusCode other than 0 becomes an annotation.
"""
import re
import sys
from pathlib import Path

import mne
import numpy as np


def main(source: Path, target: Path) -> None:
    content = source.read_bytes()
    header = content[: int(content.split()[1])].decode("latin-1")

    def after(name: str) -> list[str]:
        return re.search(rf"\b{name} (.*)", header)[1].split()

    count, state_bytes, rate = int(after("SourceCh=")[0]), int(after("StatevectorLen=")[0]), float(after("SamplingRate=")[0])
    gain, offset = (np.array(after(name)[1 : count + 1], float) for name in ("SourceChGain=", "SourceChOffset="))
    frames = np.frombuffer(content, [("signal", "<i2", count), ("state", "u1", state_bytes)], offset=len(header))
    bits, _, byte, bit = map(int, after("StimulusCode")[:4])
    code = np.unpackbits(frames["state"], axis=1, bitorder="little")[:, 8 * byte + bit :][:, :bits] @ (1 << np.arange(bits))
    edges = np.flatnonzero(np.diff(code, prepend=-1, append=-1))
    runs = [(start / rate, (end - start) / rate, str(code[start])) for start, end in zip(edges, edges[1:]) if code[start]]
    info = mne.create_info([str(c + 1) for c in range(count)], rate, "eeg")
    raw = mne.io.RawArray(((frames["signal"] - offset) * gain * 1e-6).T, info, verbose="error")
    raw.set_annotations(mne.Annotations(*zip(*runs))).save(target, fmt="double", verbose="error")


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
