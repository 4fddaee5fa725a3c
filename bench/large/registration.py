"""Registration against Open3D."""

import statistics
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import open3d
from scipy.spatial.transform import Rotation

from harness.datasets import Array, shapenet_clouds
from harness.service import Launch, Service
from peers.clouds import shape
from peers.timing import repeat, timed

from .forms import form, race, ratio

PIPELINE = open3d.pipelines.registration
RIGHT_DEGREES = 5


def as_cloud(points: Array) -> Any:
    return open3d.geometry.PointCloud(open3d.utility.Vector3dVector(points))


def degrees_off(matrix: Any, truth: Rotation) -> float:
    return float(np.degrees((Rotation.from_matrix(np.array(matrix)[:3, :3]) * truth.inv()).magnitude()))


def open3d_icp(source: Array, target: Array, reach: float, start: Any) -> Any:
    """Point to point, with its iterations raised from 30 so that it converges."""
    criteria = PIPELINE.ICPConvergenceCriteria(max_iteration=200)
    return PIPELINE.registration_icp(as_cloud(source), as_cloud(target), reach, start, criteria=criteria).transformation


def icp(launch: Launch, data: Path) -> str:
    """Two scans of one shape that share no point, 15 degrees apart."""
    results = []
    with Service(launch) as service:
        for number in (3, 17, 29):
            random = np.random.default_rng(number)
            source, target = np.split(shape(data, number, 200_000).points, 2)
            truth = Rotation.from_rotvec(15 * Rotation.random(rng=random).apply([1, 0, 0]), degrees=True)
            target = truth.apply(target) + 0.1 * source.std() * random.normal(size=3)
            call = form(service, "/v1/register", algorithm="icp", source=source, target=target)
            ours, answer, theirs, found = race(call, partial(open3d_icp, source, target, source.std(), np.eye(4)), 1)
            errors = f"{degrees_off(answer['matrix'], truth):.4f} degrees off against {degrees_off(found, truth):.4f}"
            results.append(f"{errors}, {ratio(ours, theirs)}")
    return "100,000 points: " + "; ".join(results)


def open3d_global(source: Array, target: Array) -> Any:
    """The steps and proportions of Open3D's tutorial, with a voxel of about the points' spacing."""
    voxel = 0.1 * source.std()
    search = open3d.geometry.KDTreeSearchParamHybrid
    clouds = [as_cloud(points).voxel_down_sample(voxel) for points in (source, target)]
    for cloud in clouds:
        cloud.estimate_normals(search(2 * voxel, 30))
    features = [PIPELINE.compute_fpfh_feature(cloud, search(5 * voxel, 100)) for cloud in clouds]
    checkers = [
        PIPELINE.CorrespondenceCheckerBasedOnEdgeLength(0.9),
        PIPELINE.CorrespondenceCheckerBasedOnDistance(1.5 * voxel),
    ]
    rough = PIPELINE.registration_ransac_based_on_feature_matching(
        *clouds, *features, True, 1.5 * voxel, checkers=checkers, criteria=PIPELINE.RANSACConvergenceCriteria(100_000)
    )
    return open3d_icp(source, target, voxel, rough.transformation)


def partial_scans(points: Array, shared: bool, random: np.random.Generator) -> tuple[Array, Array, Rotation]:
    """Opposite ends of a shape, of which 70% overlap, with noise. Unless `shared`, each takes half of the points."""
    sides = (points, points) if shared else np.split(random.permutation(points), 2)
    direction = Rotation.random(rng=random).apply([1, 0, 0])
    scans = [
        side[np.argsort(sign * side @ direction)[: int(len(side) / 1.3)]]
        for sign, side in zip((1, -1), sides, strict=False)
    ]
    source, target = (scan + random.normal(scale=0.01 * points.std(), size=scan.shape) for scan in scans)
    truth = Rotation.random(rng=random)
    return source, truth.apply(target) + points.std() * random.normal(size=3), truth


def any_pose(launch: Launch, data: Path) -> str:
    open3d.utility.random.seed(0)
    open3d.utility.set_verbosity_level(open3d.utility.VerbosityLevel.Error)
    results = []
    with Service(launch) as service:
        for shared in (True, False):
            random = np.random.default_rng(1)
            right, times, warned = np.zeros(2, int), [], 0
            for number, points in enumerate(shapenet_clouds(data)):
                source, target, truth = partial_scans(points, shared, random)
                call = form(service, "/v1/register", algorithm="global", source=source, target=target)
                if number == 0:
                    repeat(call, 3)
                (ours, answer), (theirs, found) = timed(call), timed(partial(open3d_global, source, target))
                outcomes = [degrees_off(matrix, truth) < RIGHT_DEGREES for matrix in (answer["matrix"], found)]
                right += outcomes
                warned += not outcomes[0] and bool(answer["warnings"])
                times.append((ours, theirs))
            ours, theirs = (statistics.mean(column) for column in zip(*times, strict=True))
            kind = "the same points" if shared else "different points"
            results.append(
                f"{kind}: {right[0]} right against {right[1]}, {warned} wrong with a warning, {ratio(ours, theirs)}"
            )
    return "50 shapes; " + "; ".join(results)
