"""A heat pump in TESPy, with propane by CoolProp's engine and by binodal's, and with the blend R454B."""

import math

from binodal.tespy import Wrapper
from tespy.components import Compressor, CycleCloser, SimpleHeatExchanger, Valve
from tespy.connections import Connection
from tespy.networks import Network
from tespy.tools.fluid_properties.wrappers import CoolPropWrapper


def solve(refrigerant: str, engine: type) -> dict[str, float]:
    """10 kW of heat. The vapour is saturated at 0 C and superheated by 5 K, and the liquid is saturated at 45 C."""
    closer = CycleCloser("closer")
    compressor = Compressor("compressor", eta_s=0.75)
    condenser = SimpleHeatExchanger("condenser", Q=-10e3, pr=1)
    valve = Valve("valve")
    evaporator = SimpleHeatExchanger("evaporator", pr=1)
    suction = Connection(closer, "out1", compressor, "in1")
    discharge = Connection(compressor, "out1", condenser, "in1")
    liquid = Connection(condenser, "out1", valve, "in1")
    network = Network(iterinfo=False)
    network.add_conns(
        suction,
        discharge,
        liquid,
        Connection(valve, "out1", evaporator, "in1"),
        Connection(evaporator, "out1", closer, "in1"),
    )
    suction.set_attr(fluid={refrigerant: 1}, fluid_engines={refrigerant: engine}, T_dew=273.15, td_dew=5)
    liquid.set_attr(T=318.15, x=0)
    network.solve("design")
    network.assert_convergence()
    return {
        "COP": -condenser.Q.val_SI / compressor.P.val_SI,
        "suction (bar)": suction.p.val_SI / 1e5,
        "discharge (bar)": discharge.p.val_SI / 1e5,
        "discharge (K)": discharge.T.val_SI,
    }


if __name__ == "__main__":
    peer, propane, blend = solve("propane", CoolPropWrapper), solve("propane", Wrapper), solve("R454B", Wrapper)
    print(f"{'':16}{'propane, CoolProp':>18}{'propane':>12}{'R454B':>12}")
    for name in peer:
        print(f"{name:16}{peer[name]:18.6f}{propane[name]:12.6f}{blend[name]:12.6f}")
    if not all(math.isclose(propane[name], peer[name], rel_tol=1e-6) for name in peer):
        raise SystemExit("the two engines disagree")
