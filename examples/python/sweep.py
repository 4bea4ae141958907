"""Spreads the states of a blend over a local Dask cluster. Fluids pickle, so each worker gets its own."""

import binodal
import numpy as np
from dask.distributed import Client, LocalCluster


def isobar(fluid: binodal.Fluid, p: float) -> binodal.Columns:
    """From the subcooled liquid to the superheated vapour."""
    return fluid.state(p=p, h=np.linspace(150e3, 600e3, 500), basis="mass").columns("T", "quality", "rho")


if __name__ == "__main__":
    blend = binodal.Fluid("R454B", reference="IIR")
    pressures = np.linspace(4e5, 25e5, 8)
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None) as cluster,
        Client(cluster) as client,
    ):
        spread = client.gather([client.submit(isobar, blend, p) for p in pressures])
    for p, columns in zip(pressures, spread, strict=True):
        here = isobar(blend, p)
        if not all(np.array_equal(columns[name], here[name]) for name in here):
            raise SystemExit(f"the cluster's states at {p} Pa differ from those of this process")
    print(f"{sum(len(columns['T']) for columns in spread)} states, the same on the cluster as in one process")
