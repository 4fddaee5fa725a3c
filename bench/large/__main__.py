"""Runs the benchmark of large point sets in a 1 GiB heap, and prints a table as Markdown."""

from harness import options as command_line

from . import arrays, neighbours, registration, transport

CHECKS = {
    "Nearest points": neighbours.nearest_points,
    "Transport within a gap": transport.within_gap,
    "Transport, a million points": transport.million,
    "Exact transport": transport.exact,
    "Sinkhorn": transport.sinkhorn,
    "Gromov-Wasserstein with landmarks": transport.landmarks,
    "Registration by icp": registration.icp,
    "Registration from any pose": registration.any_pose,
    "Assignment": arrays.assignment,
    "64 dimensions": arrays.many_dimensions,
    "Kernel matrix in single precision": arrays.kernel_matrix,
}

if __name__ == "__main__":
    command_line.run_checks("large", __doc__, CHECKS)
