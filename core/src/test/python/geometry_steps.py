"""Independent answers for the steps of `heschl geometry` that its peer lacks, from SciPy, MNE-Python and nibabel.

usage: geometry_steps.py cohort BIDS_ROOT OUT    the peer's tables, and those of the flags in GeometryPeerTest
       geometry_steps.py images OUT              writes NIfTI files and electrodes, and the matrices that they give
"""

import argparse
import sys
from pathlib import Path

import numpy as np
import pandas as pd
from numpy import ndarray as Array
from scipy import signal, stats
from scipy.spatial.distance import pdist, squareform

sys.path.insert(0, str(Path(__file__).resolve().parents[4] / "bench" / "peers"))
import geometry as peer  # noqa: E402

DRAWS = 99
SWAP, TARGETS = ["auditory-1", "auditory-2"], ["frontal-1", "parietal-2"]
SUBSET = ["auditory-1", "frontal-2", "parietal-1"]


def options(**changed: object) -> argparse.Namespace:
    usual = dict(task="rest", channels="", seed=0, threads=1, band="gamma", segment=60, threshold=1 / 3, t=1, dimensions=0)
    more = dict(bootstrap=200, max_clusters=12, min_participants=2, roi_column="roi", measure="envelope", participant_label=None)
    return argparse.Namespace(**(usual | more | dict(no_clean=False, no_spatial_filter=False, multiscale=False) | changed))


def layout(c: Array, dimensions: int = 0, **changed: object) -> tuple[Array, Array, int]:
    """Unit eigenvectors, all coordinates, and the number of dimensions."""
    _, values, vectors, coordinates = (x[0] for x in peer.embed(c[None], options(**changed)))
    return vectors, coordinates, dimensions or peer.elbow(values)


def distances(c: Array, dimensions: int = 0, **changed: object) -> Array:
    _, coordinates, n = layout(c, dimensions, **changed)
    return pdist(coordinates[:, :n])


def mapped(c: Array, into: Array) -> Array:
    basis, _, n = layout(into)
    vectors, coordinates, _ = layout(c)
    return coordinates @ vectors.T @ basis[:, :n]


def p_values(observed: Array, drawn: list[Array]) -> Array:
    return (1 + np.sum(np.abs(drawn) >= np.abs(observed) - 1e-12, axis=0)) / (1 + DRAWS)


def fdr(p: Array) -> Array:
    order = np.argsort(p)
    return np.minimum.accumulate((p[order] * len(p) / np.arange(1, len(p) + 1))[::-1])[::-1][np.argsort(order)]


def swap(stack: Array, names: list[str], u: Array) -> pd.DataFrame:
    (a, b), targets = [names.index(x) for x in SWAP], [names.index(x) for x in TARGETS]
    order = np.arange(len(names))
    order[[a, b]] = b, a
    n = layout(stack.mean(0))[2]

    def difference(exchanged: Array) -> Array:
        d = squareform(distances(np.where(exchanged[:, None, None], stack[:, order][:, :, order], stack).mean(0), n))
        return d[a, targets].mean() - d[b, targets].mean()

    observed = difference(np.zeros(len(stack), bool))
    return pd.DataFrame({"difference": [observed], "p": [p_values(observed, [difference(row < 0.5) for row in u])]})


def groups(stack: Array, names: list[str], second: Array, u: Array, percents: pd.DataFrame) -> pd.DataFrame:
    subset, m = [names.index(x) for x in SUBSET], len(names)

    def places(side: Array) -> list[Array]:
        return [mapped(stack[chosen].mean(0), stack.mean(0)) for chosen in (~side, side)]

    def measure(side: Array) -> Array:
        one, two = places(side)
        d1, d2 = pdist(one), pdist(two)
        scale, within = np.log(d1.mean() / d2.mean()), np.log(pdist(one[subset]).mean() / pdist(two[subset]).mean())
        return np.r_[np.linalg.norm(one - two, axis=1), d1 / d1.mean() - d2 / d2.mean(), scale, within - scale]

    value = measure(second)
    p = p_values(value, [measure(second[np.argsort(row)]) for row in u])
    d1, d2 = (pdist(x) for x in places(second))
    rho = [stats.spearmanr(value[:m], percents[window]) for window in ("early_percent_published", "late_percent_published")]
    return pd.DataFrame(
        {
            "value": np.r_[value, stats.pearsonr(d1, d2)[0], d1 @ d2 / (d1 @ d1), [x[0] for x in rho]],
            "p": np.r_[p, np.nan, np.nan, [x[1] for x in rho]],
            "q": np.r_[fdr(p[:m]), fdr(p[m:-2]), [np.nan] * 6],
        }
    )


def responses(folder: Path, sites: pd.DataFrame) -> pd.DataFrame:
    import mne

    raw = mne.io.read_raw(next(folder.glob("*task-words_ieeg.vhdr")), verbose="error")
    rate = raw.info["sfreq"]
    power = signal.sosfiltfilt(signal.butter(4, [70, 110], "band", fs=rate, output="sos"), raw.get_data(list(sites.channel))) ** 2
    onsets = np.round(pd.read_csv(next(folder.glob("*task-words_events.tsv")), sep="\t").onset.to_numpy() * rate).astype(int)
    base, early, late = (
        power[:, onsets[:, None] + np.arange(round(a * rate), round(b * rate))].mean(2)
        for a, b in ((-0.2, -0.1), (0.05, 0.35), (0.35, 0.65))
    )
    p = np.ravel([stats.mannwhitneyu(x, base, alternative="greater", method="asymptotic", axis=1).pvalue for x in (early, late)])
    early_q, late_q = fdr(p).reshape(2, -1)
    return sites.assign(early_q_published=early_q, late_q_published=late_q)


def anatomy(folders: dict[str, Path], kept: pd.DataFrame, d: Array) -> pd.DataFrame:
    in_head = []
    for who, folder in folders.items():
        sites = pd.read_csv(next(folder.glob("*_electrodes.tsv")), sep="\t")
        in_head.append(
            pdist(sites[sites.name.isin(kept.channel[kept.participant == who])].groupby("roi")[["x", "y", "z"]].mean())
        )
    x, y = squareform(np.mean(in_head, 0)), squareform(d)
    fits, m = [stats.linregress(np.delete(x[i], i), np.delete(y[i], i)) for i in range(len(x))], len(x) - 1
    return pd.DataFrame(
        [(f.slope, 1 - (1 - f.rvalue**2) * (m - 1) / (m - 2)) for f in fits], columns=["slope_per_mm", "adjusted_r2"]
    )


def cohort(root: Path, out: Path) -> None:
    matrices = peer.read_bids(options(input=root, out=out))
    peer.pool(matrices, options(out=out))
    tables = {name: pd.concat(parts) for name, parts in peer.TABLES.items()}
    stack, names = np.array(matrices) * (1 - np.eye(len(matrices[0]))), list(matrices[0].index)
    c, u = stack.mean(0), peer.uniforms(0, 0, DRAWS * len(stack)).reshape(DRAWS, -1)
    folders = {path.name: path / "ieeg" for path in sorted(root.glob("sub-*"))}
    kept = tables["sites"].query("status == 'kept'")
    tables["responses"] = pd.concat(responses(folder, kept[kept.participant == who]) for who, folder in folders.items())
    percents = (
        (100 * (tables["responses"].set_index("roi")[["early_q_published", "late_q_published"]] < 0.05)).groupby("roi").mean()
    )
    tables["responsiveness"] = percents.set_axis(["early_percent_published", "late_percent_published"], axis=1)
    tables["swap"] = swap(stack, names, u)
    right = pd.read_csv(root / "participants.tsv", sep="\t").hemisphere.to_numpy() == "right"
    tables["groups"] = groups(stack, names, right, u, tables["responsiveness"])
    tables["anatomy"] = anatomy(folders, kept, distances(c))

    wpli = np.mean(peer.read_bids(options(input=root, out=out, band="theta", measure="wpli")), 0) * (1 - np.eye(len(c)))
    variants = [distances(c, multiscale=True), distances(c), distances(wpli)]
    tables["sensitivity"] = pd.DataFrame({"r": np.corrcoef(distances(c, threshold=0.1), variants)[0, 1:]})

    whole = np.pad(stack[0], (0, 2), constant_values=0.1) * (1 - np.eye(len(c) + 2))
    pd.DataFrame(whole, columns=names + ["x", "y"]).to_csv(out / "second.csv", index=False)
    others = [pdist(mapped(stack[0], c)), squareform(squareform(distances(whole))[:-2, :-2])]
    tables["comparison"] = pd.DataFrame({"r": np.corrcoef(distances(c), others)[0, 1:]})
    for name, table in tables.items():
        table.to_csv(out / f"{name}.tsv", sep="\t", index=False, na_rep="n/a", float_format="%.12g")


def images(out: Path) -> None:
    import nibabel as nib
    from scipy.spatial.transform import Rotation

    random = np.random.default_rng(0)
    affine = np.eye(4)
    affine[:3] = np.c_[Rotation.from_rotvec([0.2, -0.1, 0.3]).as_matrix() * [-2, 2.5, 3], [20, -10, 5]]
    labels = random.choice([0, 2, 3, 10, 11, 40, 41], (9, 10, 8))
    data = 900 + 30 * random.normal(size=(42, 50))[labels] + 40 * random.normal(size=labels.shape + (50,))
    nib.save(nib.Nifti1Image(labels.astype(np.uint8), affine), out / "atlas.nii")
    nib.save(nib.Nifti1Image(labels.astype(np.uint8), affine @ np.diag([-1, 1, 1, 1])), out / "mirrored.nii")
    nib.save(nib.Nifti1Image(np.zeros(labels.shape, np.uint8), affine), out / "blank.nii")

    scaled = nib.Nifti1Image(data, None, nib.Nifti1Header(endianness=">"))
    scaled.set_data_dtype(np.int16)
    scaled.set_qform(affine, code=1)
    scaled.set_sform(None, code=0)
    nib.save(scaled, out / "one.nii.gz")
    nib.save(nib.Nifti2Image(data.astype(np.float32), affine), out / "two.nii")

    places = nib.affines.apply_affine(affine, random.uniform(0, 7, (10, 3)))
    sites = pd.DataFrame(places, columns=["x", "y", "z"]).assign(roi=list("ebcdaabcde"))
    sites.rename_axis("name").to_csv(out / "electrodes.tsv", sep="\t")
    sites.assign(x=sites.x + 1000).rename_axis("name").to_csv(out / "far.tsv", sep="\t")
    voxels = nib.affines.apply_affine(affine, np.indices(labels.shape).reshape(3, -1).T)
    nearest = np.argsort(np.linalg.norm(places[:, None] - voxels, axis=2))[:, :25]
    parcels = {
        "atlas": [np.flatnonzero(labels == label) for label in np.unique(labels)[1:]],
        "sites": [np.unique(nearest[sites.roi == roi]) for roi in "abcde"],
    }
    for name in ("one.nii.gz", "two.nii"):
        series = nib.load(out / name).get_fdata().reshape(labels.size, -1)
        for kind, sets in parcels.items():
            r = np.corrcoef([series[chosen].mean(0) for chosen in sets])
            pd.DataFrame({"connectivity": r[np.triu_indices(len(r), 1)]}).to_csv(out / f"{name}-{kind}.tsv", index=False)


if __name__ == "__main__":
    Path(sys.argv[-1]).mkdir(parents=True, exist_ok=True)
    {"cohort": cohort, "images": images}[sys.argv[1]](*map(Path, sys.argv[2:]))
