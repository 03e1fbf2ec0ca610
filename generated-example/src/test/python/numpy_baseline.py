"""The hexagonal lattice's C, M* and A* by batched numpy.linalg.solve, timed against the generated module.

Run it with that module on the path. Everything that no stiffness changes is worked out before the clock starts.
"""

import timeit

import hexagonal
import numpy as np

CORNERS = np.array([[-np.sin(a), np.cos(a)] for a in np.arange(6) * np.pi / 3])
AREA, SPREAD = 1.5 * np.sqrt(3), 5 / 24

# Six spokes, then six sides, which the cell shares with its neighbours. The centre is held.
START = np.vstack([np.zeros((6, 2)), CORNERS])
END = np.vstack([CORNERS, np.roll(CORNERS, -1, axis=0)])
CLASSES = np.vstack([np.tile([[0, 1, 0], [0, 0, 1]], (3, 1)), np.tile([0.5, 0, 0], (6, 1))])
ALONG = END - START
NODE = np.tile(np.eye(2), (3, 1))
AT_START = -np.einsum("ba,bi->bai", np.vstack([0 * NODE, NODE]), ALONG).reshape(12, 4)
AT_END = np.einsum("ba,bi->bai", np.vstack([NODE, np.roll(NODE, -1, axis=0)]), ALONG).reshape(12, 4)
G = AT_START + AT_END
IMPOSED = np.column_stack([ALONG**2, ALONG[:, 0] * ALONG[:, 1]])

# The strain's gradient along each axis, for each unit curvature.
PAIR = np.array([[0, 2], [2, 1]])
S = np.zeros((2, 3, 6))
for q, (i, j, k) in enumerate([(0, 0, 0), (1, 1, 0), (0, 0, 1), (1, 1, 1), (1, 0, 0), (0, 1, 1)]):
    S[j, PAIR[k, i], q] += 0.5
    S[i, PAIR[k, j], q] += 0.5


def at(per_strain, points):
    return np.einsum("bp,bj,jpq->bq", per_strain, points, S)


def stretches(shifts):
    """Each bar's stretch per unit curvature, and the same as seen from its start and from its end."""
    across = np.roll(CORNERS, -1, axis=0) - np.roll(CORNERS, 1, axis=0)
    normals = np.column_stack([across[:, 1], -across[:, 0]]) / (2 * AREA)
    slope = -np.einsum("ca,akp,ci,ipq,cj->kjq", NODE, shifts.reshape(2, 2, 3), CORNERS, S, normals)
    d = at(IMPOSED, (START + END) / 2) + at(AT_START @ shifts, START) + at(AT_END @ shifts, END)
    d += np.einsum("bk,kjq,bj->bq", ALONG, slope, ALONG)
    b = IMPOSED + G @ shifts
    loads = -AT_START[:, :, None] * (d - at(b, START))[:, None] - AT_END[:, :, None] * (d - at(b, END))[:, None]
    return np.concatenate([d.ravel(), np.einsum("bc,buq->cuq", CLASSES, loads).ravel()])


CONSTANT = stretches(np.zeros((4, 3)))
LINEAR = np.array([stretches(unit.reshape(4, 3)) - CONSTANT for unit in np.eye(12)])
STIFFNESS = np.einsum("bc,bu,bv->cuv", CLASSES, G, G).reshape(3, 16)
LOADS = -np.einsum("bc,bu,bp->cup", CLASSES, G, IMPOSED).reshape(3, 12)
DIVERGENCE = np.einsum("ijr,jpq->rpiq", np.eye(3)[PAIR], S).reshape(9, 12)
LOCAL = SPREAD * np.einsum("jpq,jrs->prqs", S, S).reshape(9, 36)


def condensed(l, kBar, kHat, kTilde):
    classes = np.column_stack([kBar, kHat, kTilde])
    weights = (classes @ CLASSES.T / AREA)[:, :, None]
    k = (classes @ STIFFNESS).reshape(-1, 4, 4)
    shifts = np.linalg.solve(k, (classes @ LOADS).reshape(-1, 4, 3))
    b = IMPOSED + G @ shifts
    forces = (weights * b).transpose(0, 2, 1)
    c = forces @ b
    divergence = (c.reshape(-1, 9) @ DIVERGENCE).reshape(-1, 2, 6)
    t = np.empty((len(c), 6, 4))
    t[:, :4], t[:, 4:] = np.eye(4), np.linalg.solve(divergence[:, :, 4:], -divergence[:, :, :4])
    second = CONSTANT + shifts.reshape(-1, 12) @ LINEAR
    loads = (classes[:, None] @ second[:, 72:].reshape(-1, 3, 24)).reshape(-1, 4, 6)
    d = second[:, :72].reshape(-1, 12, 6) @ t + G @ np.linalg.solve(k, loads @ t)
    local = t.transpose(0, 2, 1) @ (c.reshape(-1, 9) @ LOCAL).reshape(-1, 6, 6) @ t
    l = l[:, None, None]
    return c, l * (forces @ d), l * l * ((weights * d).transpose(0, 2, 1) @ d - local)


if __name__ == "__main__":
    designs = dict(zip(["l", "kBar", "kHat", "kTilde"], np.random.default_rng(1).uniform(0.5, 3, (4, 10_000))))
    for ours, theirs in zip(hexagonal.condensed(**designs), condensed(**designs)):
        np.testing.assert_allclose(ours, theirs, atol=1e-12)
    generated, batched = (
        min(timeit.repeat(lambda: f(**designs), number=1, repeat=30)) for f in (hexagonal.condensed, condensed)
    )
    print(f"generated {1e3 * generated:.2f} ms, batched {1e3 * batched:.1f} ms, {batched / generated:.1f} times as fast")
