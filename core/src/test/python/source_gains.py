"""Writes MEG gains on real sensors for GainTest: by MNE, and by the Python peer. Usage: RECORDINGS PEERS OUT."""

import sys
from pathlib import Path

import mne
import numpy as np

CENTRE_M = (0.0, 0.0, 0.04)


def mne_gain(info: mne.Info, points: np.ndarray, conductor: mne.bem.ConductorModel, trans: mne.Transform | None) -> np.ndarray:
    """Sensors x (sources x 3), for dipoles along the head frame's axes."""
    sources = mne.setup_volume_source_space(pos={"rr": points, "nn": np.tile([0.0, 0.0, 1.0], (len(points), 1))})
    return mne.make_forward_solution(info, trans, sources, conductor, eeg=False)["sol"]["data"]


def main() -> None:
    recordings, peers, out = (Path(argument) for argument in sys.argv[1:])
    sys.path.insert(0, str(peers))
    import tonotopy as peer

    mne.set_log_level("ERROR")
    sphere = mne.make_sphere_model(CENTRE_M, head_radius=None)
    directions = np.random.default_rng(0).normal(size=(150, 3))
    points = CENTRE_M + directions / np.linalg.norm(directions, axis=1)[:, None] * (0.05, 0.06, 0.045)
    np.save(out / "points.npy", points)

    ctf = mne.io.read_raw_ctf(next(recordings.glob("ctf-meg/*.ds")), preload=True)
    sensors = mne.pick_types(ctf.info, meg=True, ref_meg=False, exclude=[])
    for grade in (0, 1, 3):
        ctf.apply_gradient_compensation(grade)
        np.save(out / f"ctf{grade}.npy", mne_gain(ctf.info, points, sphere, None))
        np.save(out / f"samples{grade}.npy", ctf.get_data(stop=50))
    names = [ctf.ch_names[i] for i in sensors]
    np.save(out / "ctf_spheres.npy", peer.gain(ctf.info, names, points).reshape(len(names), -1))

    folder = recordings / "auditory-meg"
    neuromag = mne.io.read_info(folder / "test-ave.fif.gz")
    np.save(out / "neuromag.npy", mne_gain(neuromag, points, sphere, None))

    # In place of the sample participant's cortex: the inner skull, drawn in by a tenth.
    skull = mne.read_bem_surfaces(folder / "sample-1280-bem.fif")[-1]
    cortex = (0.9 * skull["rr"] + 0.1 * skull["rr"].mean(0))[::2]
    to_head = mne.transforms.invert_transform(mne.read_trans(folder / "sample_audvis_trunc-trans.fif"))
    np.save(out / "cortex.npy", mne.transforms.apply_trans(to_head, cortex))
    np.save(out / "bem.npy", mne_gain(neuromag, cortex, mne.make_bem_solution([skull]), to_head))
    centre = mne.bem._fit_sphere(skull["rr"])[1]
    np.save(out / "centre.npy", mne.transforms.apply_trans(to_head, centre))


if __name__ == "__main__":
    main()
