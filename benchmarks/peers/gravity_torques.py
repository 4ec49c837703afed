"""Prints Pinocchio's gravity torques for the crane of pantin-ergo's tests, as the rows of its table."""

import pathlib

import numpy
import pinocchio

JOINTS = ["slew", "luff", "extend", "swivel", "trim"]
POSES = [[0, 0, 0, 0, 0], [0.7, 0.9, 0.25, -1.3, 0.4], [-2.1, -0.6, -0.1, 2.2, -1.9]]

urdf = pathlib.Path(__file__).resolve().parents[2] / "crates/ergo/tests/it/crane.urdf"
model = pinocchio.buildModelFromUrdf(str(urdf))
places = [model.joints[model.getJointId(name)].idx_q for name in JOINTS]
for pose in POSES:
    q = numpy.zeros(model.nq)
    q[places] = pose
    torques = pinocchio.computeGeneralizedGravity(model, model.createData(), q)[places]
    print(f"    ({[float(value) for value in pose]}, {[round(float(value), 10) for value in torques]}),")
