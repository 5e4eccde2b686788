#!/usr/bin/env python3
"""Reference for `heschl geometry` (Banks et al. 2023): steps 1-12 of docs/geometry.md.

usage: geometry.py INPUT --out DIR [flags]; INPUT is a recording, a BIDS root, a matrix or a folder of matrices.
"""
import argparse
import json
from collections import defaultdict
from pathlib import Path

import numpy as np
import pandas as pd
from numpy import ndarray as Array
from scipy import fft
from scipy.cluster.hierarchy import linkage
from scipy.spatial.distance import pdist, squareform

BANDS = {"delta": (1, 4), "theta": (4, 8), "alpha": (8, 13), "beta": (13, 30), "gamma": (30, 50), "high-gamma": (70, 110)}
MATRICES, RECORDINGS = (".csv", ".tsv", ".npy"), (".vhdr", ".edf", ".bdf", ".fif", ".set")
Options = argparse.Namespace
TABLES: dict[str, list[pd.DataFrame]] = defaultdict(list)


def emit(table: str, participant: str, **columns: object) -> None:
    TABLES[table].append(pd.DataFrame({"participant": participant, **columns}))


def nearest(x: float) -> int:
    return int(np.floor(x + 0.5))


def dbt(spectrum: Array, seconds: float, lo: float, hi: float) -> Array:
    """Demodulated band transform (Kovach and Gander 2016): one-sided spectra -> channels x sub-bands x time."""
    count = 2 if hi - lo < 8 else 4
    w = 2 * nearest((hi - lo) / count * seconds / 2)
    offset = np.r_[0:w, -w:0]
    centres = nearest(lo * seconds) + w // 2 + w * np.arange(count)
    return fft.ifft(spectrum[:, centres[:, None] + offset] * np.cos(np.pi * offset / (2 * w)))


def envelope_correlation(z: Array, clean: Array, seconds: int, band: tuple[float, float] = (0.2, 1.0)) -> Array:
    """Orthogonalised log-power correlation (Hipp et al. 2012) within the envelope band."""
    z = z[..., clean] / np.sqrt(np.mean(np.abs(z[..., clean]) ** 2, -1, keepdims=True))
    k = np.arange(np.ceil(band[0] * seconds - 1e-9), np.floor(band[1] * seconds + 1e-9) + 1)
    angle = 2 * np.pi * np.outer(np.flatnonzero(clean), k) / len(clean)
    basis = np.hstack([np.cos(angle), np.sin(angle)])
    basis -= basis.mean(0)  # masking, centring and band-pass in one matrix

    def filtered(power: Array) -> Array:
        c = np.log(np.maximum(power, 1e-12, out=power).prod(1)) @ basis
        norm = np.linalg.norm(c, axis=1, keepdims=True)
        return c / np.where(norm > 1e-6, norm, np.inf)

    re, im, size = z.real.copy(), z.imag.copy(), np.maximum(np.abs(z), 1e-300)
    own, r = filtered(size**2), np.empty((len(z), len(z)))
    for x in range(len(z)):
        part = im * (re[x] / size[x])
        part -= re * (im[x] / size[x])
        r[x] = filtered(np.square(part, out=part)) @ own[x]
    return (r + r.T) / 2


def wpli(z: Array, clean: Array) -> Array:
    """Debiased squared weighted phase lag index (Vinck et al. 2011), mean over sub-bands."""
    z = z[..., clean] / np.sqrt(np.mean(np.abs(z[..., clean]) ** 2, -1, keepdims=True))
    re, im, r = z.real.copy(), z.imag.copy(), np.zeros((len(z), len(z)))
    for x in range(len(z) - 1):
        lag = im[x] * re[x + 1 :] - re[x] * im[x + 1 :]
        squares = np.einsum("yft,yft->yf", lag, lag)
        below = np.abs(lag).sum(-1) ** 2 - squares
        r[x, x + 1 :] = ((lag.sum(-1) ** 2 - squares) / np.where(below > 1e-12, below, np.inf)).mean(1)
    return r + r.T


def costly_channels(mask: Array) -> list[int]:
    """Rows of a channels x cells mask whose removal leaves the most channels x clean cells."""
    mask, order = mask.astype(float), []
    totals = [len(mask) * np.sum(~mask.any(0))]
    while mask.any() and len(order) < len(mask) // 2:
        order.append(int(np.argmax(mask @ (1 / np.maximum(mask.sum(0), 1)))))
        mask[order[-1]] = 0
        totals.append((len(mask) - len(order)) * np.sum(~mask.any(0)))
    return order[: int(np.argmax(totals))]


def spatial_filter(covariance: Array) -> Array:
    """The matrix that multiplies channels x samples data from the left."""
    sd = np.sqrt(np.diag(covariance))
    u = np.linalg.eigh(covariance / np.outer(sd, sd))[1][:, -1]
    return np.eye(len(sd)) - np.outer(u * sd, u / sd)


def connectivity(who: str, files: list[Path], rois: dict[str, str] | None, o: Options) -> tuple[list[str], Array]:
    """Steps 1-7: names of the kept channels, and segments x channels x channels."""
    import mne

    raws = [mne.io.read_raw(f, verbose="error") for f in files]
    good = [raws[0].ch_names[i] for i in mne.pick_types(raws[0].info, eeg=True, ecog=True, seeg=True, dbs=True)]
    names = [
        c
        for c in (good if rois is None else raws[0].ch_names)
        if (rois is None or c in rois) and (not o.channels or c in o.channels.split(","))
    ]
    fs = raws[0].info["sfreq"]
    n, cells = nearest(o.segment * fs), 10 * o.segment
    spans = [(raw, a) for raw in raws for a in range(0, raw.n_times - n + 1, n)]
    band = BANDS.get(o.band) or tuple(map(float, o.band.split("-")))
    filtering = not (o.no_clean or o.no_spatial_filter) and fs >= 500
    z, stats, power, bursts, covariance = [], [], 0.0, [], 0.0
    for raw, a in spans:
        y = raw.get_data(names, a, a + n)
        stats.append([y.min(1), y.max(1), y.mean(1), y.var(1)])
        y -= np.outer(y[:, -1] - y[:, 0], np.arange(n) / (n - 1))
        spectrum = fft.rfft(y, workers=o.threads)
        z.append(dbt(spectrum, n / fs, *band))
        if not o.no_clean:
            edges = [(nearest(lo * n / fs), nearest(hi * n / fs)) for lo, hi in BANDS.values() if hi < fs / 2]
            power += np.array([np.sum(np.abs(spectrum[:, i:j]) ** 2, 1) for i, j in edges])
            if fs >= 250:
                high = np.mean(np.abs(dbt(spectrum, n / fs, 70, 110)) ** 2, 1)
                bursts.append(high.reshape(len(y), o.segment, -1).mean(2))
        if filtering:
            above = np.ascontiguousarray(spectrum[:, nearest(200 * n / fs) + 1 :]).view(float)
            covariance += above @ above.T
    low, top, means, variances = np.moveaxis(np.array(stats), 1, 0)
    mean, variance = means.mean(0), variances.mean(0) + means.var(0)
    status = np.where((top > low).all(0), "kept", "flat").astype(object)
    mask = np.zeros((len(names), len(spans), cells), bool)
    if not o.no_clean:
        live = np.flatnonzero(status == "kept")
        p = np.vstack([power, variance])[:, live]
        status[live[(p > p.mean(1, keepdims=True) + 3.5 * p.std(1, ddof=1, keepdims=True)).any(0)]] = "noisy"
        limit, pad = 10 * np.sqrt(variance), nearest(0.1 * fs)
        spiky = (np.maximum(top - mean, mean - low) > limit) & (status == "kept")
        for s in np.flatnonzero(spiky.any(1)):
            y = spans[s][0].get_data(names, spans[s][1], spans[s][1] + n)
            for c in np.flatnonzero(spiky[s]):
                v = y[c] - mean[c]
                starts = np.r_[0, np.flatnonzero(np.diff(v > 0)) + 1, n]
                for r in np.flatnonzero(np.maximum.reduceat(np.abs(v), starts[:-1]) > limit[c]):
                    mask[c, s, max(starts[r] - pad, 0) * cells // n : min(starts[r + 1] - 1 + pad, n - 1) * cells // n + 1] = True
        if bursts:
            b = np.hstack(bursts)
            mask |= np.repeat(b > b.mean(1, keepdims=True) + 5 * b.std(1, ddof=1, keepdims=True), 10, 1).reshape(mask.shape)
        live = np.flatnonzero(status == "kept")
        status[live[costly_channels(mask[live].reshape(len(live), -1))]] = "artifacts"
    keep = np.flatnonzero(status == "kept")
    masked, bins = mask[keep].any(0), z[0].shape[-1]
    used, j = masked.mean(1) <= 0.5, np.arange(bins)
    first, last = np.maximum((2 * j - 1) * cells // (2 * bins), 0), np.minimum(-(-(2 * j + 1) * cells // (2 * bins)), cells)
    w = spatial_filter(covariance[np.ix_(keep, keep)]) if filtering else np.eye(len(keep))
    result = []
    for s in np.flatnonzero(used):
        count, zs = np.r_[0, masked[s].cumsum()], np.tensordot(w, z[s][keep], 1)
        clean = count[last] == count[first]
        result.append(wpli(zs, clean) if o.measure == "wpli" else envelope_correlation(zs, clean, o.segment))
    runs = np.flatnonzero(np.diff(np.r_[0, masked.ravel(), 0])).reshape(-1, 2) * n / fs / cells
    emit("sites", who, channel=names, roi=[(rois or {}).get(c) for c in names], status=status)
    emit("artifacts", who, onset_s=runs[:, 0], duration_s=runs[:, 1] - runs[:, 0])
    emit("segments", who, onset_s=np.arange(len(spans)) * n / fs, clean_fraction=1 - masked.mean(1), used=used.astype(int))
    return [names[i] for i in keep], np.array(result) * (1 - np.eye(len(keep)))


def edges_kept(c: Array, fraction: float) -> Array:
    """Each row's strongest entries and the maximum spanning tree, for a stack of matrices."""
    m, batch = c.shape[-1], np.arange(len(c))
    c, keep = np.where(np.eye(m, dtype=bool), -np.inf, c), np.zeros(c.shape, bool)
    np.put_along_axis(keep, np.argsort(-c, kind="stable")[..., : int(np.ceil(fraction * (m - 1) - 1e-9))], True, -1)
    best, parent, outside = c[:, 0].copy(), np.zeros((len(c), m), int), np.tile(np.arange(m) > 0, (len(c), 1))
    for _ in range(m - 1):  # Prim's algorithm on the whole stack at once
        node = np.where(outside, best, -np.inf).argmax(1)
        keep[batch, node, parent[batch, node]], outside[batch, node] = True, False
        row = c[batch, node]
        parent, best = np.where(row > best, node[:, None], parent), np.maximum(row, best)
    return keep | keep.swapaxes(1, 2)


def embed(c: Array, o: Options) -> tuple[Array, Array, Array, Array]:
    """Stack of matrices -> P_symm, non-trivial eigenvalues, unit eigenvectors, coordinates."""
    a = np.where(edges_kept(c, o.threshold), np.maximum(c, 0), 0)
    a /= np.maximum(np.linalg.norm(a, axis=2, keepdims=True), 1e-300)
    k = np.maximum(a @ a.swapaxes(1, 2), np.eye(a.shape[1]))
    root = np.sqrt(k.sum(2, keepdims=True))
    p, trivial = k / (root * root.swapaxes(1, 2)), root / np.linalg.norm(root, axis=1, keepdims=True)
    values, v = np.linalg.eigh(p - 2 * trivial * trivial.swapaxes(1, 2))  # sends the trivial pair to -1
    values, v = np.clip(values[:, :0:-1], 0, 1), v[..., :0:-1]
    v = v * np.sign(np.take_along_axis(v, np.argmax(np.abs(v) >= np.abs(v).max(1, keepdims=True) - 1e-9, 1)[:, None], 1))
    return p, values, v, v * (values / np.maximum(1 - values, 1e-9) if o.multiscale else values ** o.t)[:, None]


def elbow(values: Array) -> int:
    return max(int(np.argmax(np.linspace(values[0], values[-1], len(values)) - values)), 2)


def cuts(trees: Array, most: int) -> dict[int, Array]:
    """Stack of linkages -> labels for 2..most clusters, numbered from 0 by each cluster's first node."""
    m, batch = trees.shape[1] + 1, np.arange(len(trees))[:, None]
    head, labels, result = np.tile(np.arange(2 * m - 1), (len(trees), 1)), np.tile(np.arange(m), (len(trees), 1)), {}
    for i in range(m - 2):
        pair = np.sort(head[batch, trees[:, i, :2].astype(int)])
        head[:, m + i], labels = pair[:, 0], np.where(labels == pair[:, 1:], pair[:, :1], labels)
        if m - 1 - i <= most:
            result[m - 1 - i] = (np.cumsum(labels == np.arange(m), 1) - 1)[batch, labels]
    return dict(sorted(result.items()))


def leaf_order(tree: Array, d: Array) -> list[int]:
    """Shortest path through the leaves that the tree allows (Bar-Joseph et al. 2001); SciPy's is not always shortest."""
    m = len(d)
    leaves, cost = [[i] for i in range(m)], [np.zeros((1, 1))] * m  # cost[node][first leaf, last leaf]
    for a, b in tree[:, :2].astype(int):
        step = (cost[a][:, :, None] + d[np.ix_(leaves[a], leaves[b])]).min(1)
        across = (step[:, :, None] + cost[b]).min(1)
        leaves.append(leaves[a] + leaves[b])
        cost.append(np.block([[cost[a] + np.inf, across], [across.T, cost[b] + np.inf]]))

    def path(node: int, i: int, j: int) -> list[int]:
        if node < m:
            return [node]
        if i > j:
            return path(node, j, i)[::-1]
        a, b = tree[node - m, :2].astype(int)
        total = cost[a][i][:, None] + d[np.ix_(leaves[a], leaves[b])] + cost[b][j - len(leaves[a])]
        u, v = np.unravel_index(total.argmin(), total.shape)
        return path(a, i, u) + path(b, v, j - len(leaves[a]))

    order = path(2 * m - 2, *np.unravel_index(cost[-1].argmin(), (m, m)))
    return order if order[0] < order[-1] else order[::-1]


def uniforms(key: int, start: int, count: int) -> Array:
    """Numbers start..start+count-1 of the SplitMix64 stream."""
    u = np.uint64
    z = u(key % 2**64) + np.arange(start + 1, start + count + 1, dtype=u) * u(0x9E3779B97F4A7C15)
    z = (z ^ z >> u(30)) * u(0xBF58476D1CE4E5B9)
    z = (z ^ z >> u(27)) * u(0x94D049BB133111EB)
    return ((z ^ z >> u(31)) >> u(11)) * 2.0**-53


def agreement(reference: Array, labels: Array, k: int) -> tuple[Array, Array]:
    """Normalised Fowlkes-Mallows index per draw, and best Jaccard coefficient per draw and reference cluster."""
    b, m = labels.shape
    t = np.bincount(((np.arange(b)[:, None] * k + reference) * k + labels).ravel(), minlength=b * k * k).reshape(b, k, k)
    rows, cols = t.sum(2), t.sum(1)
    root = np.sqrt(((rows**2).sum(1) - m) * ((cols**2).sum(1) - m))
    chance = root / (m * (m - 1))
    return (((t**2).sum((1, 2)) - m) / root - chance) / (1 - chance), (t / (rows[:, :, None] + cols[:, None] - t)).max(2)


def bootstrap(stack: Array, v: Array, y: Array, labels: dict[int, Array], o: Options) -> tuple[Array, Array, float]:
    """Step 12: SD of coordinates, SD of distances, mean correlation of distances; emits stability."""
    (people, m, _), n, d0 = stack.shape, y.shape[1], pdist(y)
    seen, filled = np.isfinite(stack).reshape(people, -1).astype(float), np.nan_to_num(stack).reshape(people, -1)
    sums, r, fm, jaccard = np.zeros((2, m * n + len(d0))), 0.0, defaultdict(list), defaultdict(float)
    for start in range(0, o.bootstrap, 100):
        b = min(100, o.bootstrap - start)
        u = uniforms(o.seed, start * (people + m), b * (people + m)).reshape(b, -1)
        weights = ((u[:, :people, None] * people).astype(int) == np.arange(people)).sum(1).astype(float)
        count, shuffle = weights @ seen, np.argsort(u[:, people:], kind="stable")
        c = np.where(count > 0, weights @ filled / np.maximum(count, 1), filled.sum(0) / np.maximum(seen.sum(0), 1))
        _, _, vb, yb = embed(c.reshape(b, m, m), o)
        d = np.array([pdist(one[:, :n]) for one in yb])
        change = np.hstack([(yb @ (vb.swapaxes(1, 2) @ v) - y).reshape(b, -1), d - d0])
        sums += [change.sum(0), (change**2).sum(0)]
        r += np.sum(d @ (d0 - d0.mean()) / (d.std(1) * d0.std() * len(d0)))
        for k, drawn in cuts(np.array([linkage(one, "ward") for one in d]), o.max_clusters).items():
            index, best = agreement(labels[k], drawn, k)
            fm[k].append(index)
            jaccard[k] += (best - agreement(labels[k], np.take_along_axis(drawn, shuffle, 1), k)[1]).sum(0)
    for k in fm:
        emit(
            "stability",
            "group",
            n_clusters=k,
            cluster=np.arange(k) + 1,
            jaccard=jaccard[k] / o.bootstrap,
            fowlkes_mallows=np.median(np.concatenate(fm[k])),
        )
    sd = np.sqrt(np.maximum(sums[1] - sums[0] ** 2 / o.bootstrap, 0) / (o.bootstrap - 1))
    return sd[: m * n], sd[m * n :], r / o.bootstrap


def analyse(who: str, names: list[str], stack: Array, o: Options) -> None:
    """Steps 9-12 on the mean of a stack of segments or, for the group, of participants."""
    c, m = np.nanmean(stack, 0), len(names)
    p, values, v, full = (x[0] for x in embed(c[None], o))
    n, (i, j), node = min(o.dimensions or elbow(values), m - 1), np.triu_indices(m, 1), np.array(names)
    y, d = full[:, :n], pdist(full[:, :n])
    tree, centre = linkage(d, "ward"), np.linalg.norm(y - y.mean(0), axis=1)
    labels = {k: x[0] for k, x in cuts(tree[None], o.max_clusters).items()}
    y_sd = d_sd = r = np.nan
    snr = [np.nan, np.nan]
    if who == "group" and len(stack) > 1 and o.bootstrap > 1:
        y_sd, d_sd, r = bootstrap(stack, v[:, :n], y, labels, o)
    elif who != "group" and len(stack) > 1:
        each = np.array([pdist(one[:, :n]) for one in embed(stack, o)[3]])
        snr = [x.mean(0).std(ddof=1) / x.std(0, ddof=1).mean() for x in (stack[:, i, j], each)]
    reach = np.sqrt(np.cumsum((full[i] - full[j]) ** 2, 1)).mean(0)
    emit("summary", who, n_nodes=[m], n_dimensions=n, snr_connectivity=snr[0], snr_embedding=snr[1], bootstrap_r=r)
    emit(
        "pairs",
        who,
        node_a=node[i],
        node_b=node[j],
        connectivity=c[i, j],
        kept=edges_kept(c[None], o.threshold)[0, i, j].astype(int),
        distance=d,
        distance_sd=d_sd,
    )
    emit("eigenvalues", who, dimension=np.arange(1, m), eigenvalue=values, distance_fraction=reach / reach[-1])
    emit("embedding", who, node=node.repeat(n), dimension=np.tile(np.arange(n) + 1, m), coordinate=y.ravel(), coordinate_sd=y_sd)
    emit(
        "nodes",
        who,
        node=node,
        leaf_order=np.argsort(leaf_order(tree, squareform(d))) + 1,
        mean_connectivity=c.sum(1) / (m - 1),
        centre_distance=centre,
        centre_distance_ratio=centre / np.median(centre),
        hub_rank=centre.argsort(kind="stable").argsort() + 1,
    )
    emit(
        "linkage", who, left=tree[:, 0].astype(int), right=tree[:, 1].astype(int), height=tree[:, 2], size=tree[:, 3].astype(int)
    )
    for k, x in labels.items():
        emit("clusters", who, n_clusters=k, node=node, cluster=x + 1)
    for name, matrix in (("connectivity", c), ("diffusion", p)) if who in ("group", "n/a") else ():
        np.save(o.out / f"{name}.npy", np.ascontiguousarray(matrix))
        (o.out / f"{name}.json").write_text(json.dumps({"axes": ["node", "node"], "node": names}))


def pool(matrices: list[pd.DataFrame], o: Options) -> None:
    """Step 8: align by name, prune for coverage, analyse the group."""
    names = sorted(set().union(*(x.index for x in matrices)))
    stack = np.array([x.reindex(index=names, columns=names).to_numpy() for x in matrices])
    stack[:, range(len(names)), range(len(names))] = 0
    count, keep = np.isfinite(stack).sum(0), list(range(len(names)))
    while (short := ((sub := count[np.ix_(keep, keep)]) < min(o.min_participants, len(stack))).sum(1)).any():
        del keep[np.lexsort((keep, -sub.sum(1), short))[-1]]
    analyse("group", [names[i] for i in keep], stack[:, keep][:, :, keep], o)


def read_matrix(path: Path) -> pd.DataFrame:
    if path.suffix == ".npy":
        c, side = np.load(path).astype(float), path.with_suffix(".json")
        names = json.loads(side.read_text())["node"] if side.exists() else None
    else:
        t = pd.read_csv(
            path, sep="," if path.suffix == ".csv" else "\t", header=None, dtype=str, keep_default_na=False
        ).to_numpy()
        names = (
            list(t[0, -(len(t) - 1) :])
            if pd.isna(pd.to_numeric(t[0, 0], errors="coerce")) and t[0, 0].lower() not in ("n/a", "nan")
            else None
        )
        t = t[1:, -len(names) :] if names else t
        c = np.where(np.isin(t, ["n/a", ""]), "nan", t).astype(float)
    names = names or [f"n{i + 1:04d}" for i in range(len(c))]
    return pd.DataFrame(np.where(np.eye(len(c), dtype=bool), 0, (c + c.T) / 2), names, names)


def read_bids(o: Options) -> list[pd.DataFrame]:
    matrices = []
    for folder in sorted(o.input.glob("sub-*")):
        files = sorted(f for f in folder.rglob(f"*_task-{o.task}_*ieeg.*") if f.suffix in RECORDINGS)
        if not files or (o.participant_label and folder.name[4:] not in [x.removeprefix("sub-") for x in o.participant_label]):
            continue
        sites = pd.read_csv(min(files[0].parent.glob("*_electrodes.tsv")), sep="\t", dtype=str).dropna(subset=[o.roi_column])
        listed = pd.concat(pd.read_csv(f.with_name(f.stem[:-4] + "channels.tsv"), sep="\t", dtype=str) for f in files)
        bad = listed.name[~listed.type.isin(["ECOG", "SEEG", "DBS", "EEG"]) | (listed.get("status", "good") == "bad")]
        rois = {c: roi for c, roi in zip(sites.name, sites[o.roi_column]) if c not in set(bad)}
        names, stack = connectivity(folder.name, files, rois, o)
        analyse(folder.name, names, stack, o)
        member = pd.get_dummies([rois[c] for c in names]).astype(float)
        share = (member / member.sum()).to_numpy()
        matrices.append(pd.DataFrame(share.T @ stack.mean(0) @ share, member.columns, member.columns))
    return matrices


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("input", type=Path)
    parser.add_argument("--out", type=Path, required=True)
    parser.add_argument("--participant-label", nargs="+")
    parser.add_argument("--measure", choices=["envelope", "wpli"], default="envelope")
    for flag, default in dict(
        task="rest",
        channels="",
        seed=0,
        threads=1,
        band="gamma",
        segment=60,
        threshold=1 / 3,
        t=1,
        dimensions=0,
        bootstrap=100_000,
        max_clusters=12,
        min_participants=2,
        roi_column="roi",
    ).items():
        parser.add_argument("--" + flag.replace("_", "-"), type=type(default), default=default)
    for flag in ("--no-clean", "--no-spatial-filter", "--multiscale", "--quiet"):
        parser.add_argument(flag, action="store_true")
    o = parser.parse_args()
    o.out.mkdir(parents=True, exist_ok=True)
    if (o.input / "dataset_description.json").exists():
        pool(read_bids(o), o)
    elif o.input.is_dir():
        pool([read_matrix(f) for f in sorted(o.input.iterdir()) if f.suffix in MATRICES and f.stem != "participants"], o)
    elif o.input.suffix in MATRICES:
        matrix = read_matrix(o.input)
        analyse("n/a", list(matrix.index), matrix.to_numpy()[None], o)
    else:
        analyse("n/a", *connectivity("n/a", [o.input], None, o), o)
    for name, parts in TABLES.items():
        pd.concat(parts).to_csv(o.out / f"{name}.tsv", sep="\t", index=False, na_rep="n/a", float_format="%.12g")


if __name__ == "__main__":
    main()
