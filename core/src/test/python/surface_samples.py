"""Has nibabel write surface files into a folder, and read those that Heschl wrote there."""

import json
import sys
from pathlib import Path

import nibabel as nib
import numpy as np

folder = Path(sys.argv[1])
if (folder / "maps.func.gii").exists():
    image = nib.load(folder / "maps.func.gii")
    arrays = {array.meta["Name"]: [str(value) for value in array.data] for array in image.darrays}
    print(json.dumps(dict(structure=image.meta["AnatomicalStructurePrimary"], names=list(arrays), values=list(arrays.values()))))
else:
    points, triangles = nib.freesurfer.read_geometry(folder / "lh.pial")
    regions, _, names = nib.freesurfer.read_annot(folder / "lh.aparc.annot")
    axes = dict(zip(["xras", "yras", "zras"], np.eye(3)))
    volume = dict(head=[2, 0, 20], valid="1", filename="T1.mgz", volume=[256] * 3, voxelsize=[1] * 3, cras=[1.5, -2, 30], **axes)
    nib.freesurfer.write_geometry(folder / "lh.noted", points, triangles, volume_info=volume)
    found = dict(points=points.ravel().tolist(), triangles=triangles.ravel().tolist(), regions=regions.tolist())
    print(json.dumps(found | dict(names=[name.decode() for name in names])))
