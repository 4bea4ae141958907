"""Times the same questions in binodal and in the Python packages of its peers. Usage: timing.py PROBE

binodal is timed in C++. A peer is timed through Python, and so is a call of its own that does no work; the table shows
the time with that overhead taken off, and the overhead beside it. Zero means that the work is lost in the overhead.
"""

import importlib.metadata
import json
import pathlib
import tempfile
import time

import CoolProp.CoolProp as CP
import feos
import numpy as np
import si_units as si
import teqp
from binodal_probe import ask
from thermopack.cubic import cubic as thermopack_cubic

Tc, pc, acentric = 150.687, 4.863e6, -0.00219
states = [(100.0 + 5.0 * i, 1e5 * 1.1 ** (i * 27 % 64)) for i in range(64)]
boiling = [85.0 + i for i in range(64)]


def nanoseconds(call, arguments):
    best = float("inf")
    for _ in range(30):
        start = time.perf_counter_ns()
        for each in arguments:
            call(*each)
        best = min(best, (time.perf_counter_ns() - start) / len(arguments))
    return best


def coolprop_times(backend):
    state = CP.AbstractState(backend, "Argon")
    known = []
    for T, p in states:
        state.update(CP.PT_INPUTS, p, T)
        known.append((T, p, state.rhomolar(), state.hmolar(), state.smolar(), state.umolar()))
    questions = {
        "pressure": [(CP.DmolarT_INPUTS, k[2], k[0]) for k in known],
        "density": [(CP.PT_INPUTS, k[1], k[0]) for k in known],
        "saturation": [(CP.QT_INPUTS, 0.0, T) for T in boiling],
    }
    if backend == "HEOS":
        questions["saturation from a curve"] = questions.pop("saturation")
        questions |= {
            "flash from p and h": [(CP.HmolarP_INPUTS, k[3], k[1]) for k in known],
            "flash from p and s": [(CP.PSmolar_INPUTS, k[1], k[4]) for k in known],
            "flash from rho and u": [(CP.DmolarUmolar_INPUTS, k[2], k[5]) for k in known],
        }
    overhead = nanoseconds(state.keyed_output, [(CP.iT,)] * 64)
    return {name: (nanoseconds(state.update, calls), overhead) for name, calls in questions.items()}, [
        k[2] for k in known
    ]


def teqp_times(densities):
    model, z = teqp.canonical_PR([Tc], [pc], [acentric]), np.array([1.0])
    guesses = [(T, *(np.array(model.superanc_rhoLV(T)) * [1.01, 0.99]), 10) for T in boiling]
    overhead = nanoseconds(model.get_R, [(z,)] * 64)
    return {
        "pressure": (nanoseconds(model.get_Ar01, [(T, rho, z) for (T, _), rho in zip(states, densities)]), overhead),
        "saturation": (nanoseconds(model.pure_VLE_T, guesses), overhead),
        "saturation from a curve": (nanoseconds(model.superanc_rhoLV, [(T,) for T in boiling]), overhead),
        "critical point": (nanoseconds(model.solve_pure_critical, [(1.01 * Tc, 12500.0)] * 8), overhead),
    }


def feos_times(densities):
    record = feos.PureRecord(feos.Identifier(name="argon"), 39.948, tc=Tc, pc=pc, acentric_factor=acentric)
    model = feos.EquationOfState.peng_robinson(feos.Parameters.new_pure(record))
    at_density = [(T * si.KELVIN, rho * si.MOL / si.METER**3) for (T, _), rho in zip(states, densities)]
    # Making a state at a given density evaluates nothing, so it measures the call and its units.
    overhead = nanoseconds(lambda T, rho: feos.State(model, T, density=rho), at_density)
    return {
        "pressure": (nanoseconds(lambda T, rho: feos.State(model, T, density=rho).pressure(), at_density), overhead),
        "density": (
            nanoseconds(
                lambda T, p: feos.State(model, T, pressure=p), [(T * si.KELVIN, p * si.PASCAL) for T, p in states]
            ),
            overhead,
        ),
        "saturation": (nanoseconds(feos.PhaseEquilibrium.pure, [(model, T * si.KELVIN) for T in boiling]), overhead),
        "critical point": (nanoseconds(feos.State.critical_point, [(model,)] * 8), overhead),
    }


def show(title, peers):
    rows = [
        "pressure",
        "density",
        "saturation",
        "saturation from a curve",
        "critical point",
        "density, prepared",
        "flash from p and h",
        "flash from p and s",
        "flash from rho and u",
    ]
    print(f"\n{title + ', ns (+ call overhead)':48}{'binodal':>10}" + "".join(f"{name:>20}" for name in peers))
    for row, own in zip(rows, ask("times")):
        cells = [
            f"{max(t[row][0] - t[row][1], 0):.0f} (+{min(t[row]):.0f})" if row in t else "-" for t in peers.values()
        ]
        print(f"  {row:46}{own:10.0f}" + "".join(f"{cell:>20}" for cell in cells))


def show_flow_flashes(fluid, T_min, T_max, p_min, p_max, backends):
    """The flash from p and h on states that are random in ln p and h. Errors are against binodal's exact flash."""
    random, exact = np.random.default_rng(1), CP.AbstractState("HEOS", fluid)

    def enthalpy(state, p, T):
        state.update(CP.PT_INPUTS, p, T)
        return state.hmolar()

    pressures = np.exp(random.uniform(np.log(p_min), np.log(p_max), 2048))
    points = [(p, random.uniform(enthalpy(exact, p, T_min), enthalpy(exact, p, T_max))) for p in pressures]
    ask("fluid", fluid)
    own = ask("table", T_min, T_max, p_min, p_max, *np.ravel(points))
    right, table = own[2:].reshape(-1, 2, 2).transpose(1, 0, 2)
    print(f"\n{fluid + ' from p and h':28}{'ns':>10}{'overhead':>10}{'error in T':>12}{'in density':>12}{'refused':>9}")

    def row(name, ns, overhead, found):
        errors = np.nanmax(np.abs(found / right - 1), axis=0)
        print(f"  {name:26}{ns:10.0f}{overhead:10.0f}{errors[0]:12.1e}{errors[1]:12.1e}{np.isnan(found[:, 0]).sum():9}")

    row("binodal, exact", own[0], 0, right)
    row("binodal, FluidTable", own[1], 0, table)
    for backend in backends:
        state, found, answered = CP.AbstractState(backend, fluid), np.full_like(right, np.nan), []
        for k, (p, h) in enumerate(points):
            try:
                state.update(CP.HmassP_INPUTS, h / exact.molar_mass(), p)
                found[k] = state.T(), state.rhomass() / exact.molar_mass()
                answered.append((h / exact.molar_mass(), p))
            except (ValueError, IndexError):
                pass

        # The tables do their work only when a result is asked for.
        def flash(h, p):
            state.update(CP.HmassP_INPUTS, h, p)
            return state.T(), state.rhomass()

        def idle(h, p):
            state.keyed_output(CP.iP)
            return state.p(), state.p()

        ns, overhead = nanoseconds(flash, answered[:512]), nanoseconds(idle, answered[:512])
        row("CoolProp " + backend, max(ns - overhead, 0), overhead, found)


def thermopack_mixture(T, p, kij, z, Tcs, pcs, omegas):
    names = ",".join(["PSEUDO"] * len(z))
    model = thermopack_cubic(names, "PR")
    model.init_pseudo(",".join(f"F{i}" for i in range(len(z))), Tcs, pcs, omegas, [0.03] * len(z))
    model.set_kij(1, 2, kij)
    return lambda: model.two_phase_tpflash(T, p, z).betaV, lambda: model.get_envelope_twophase(1e3, z)


def feos_mixture(T, p, kij, z, Tcs, pcs, omegas):
    names = [feos.Identifier(name=f"F{i}") for i in range(len(z))]
    records = [feos.PureRecord(n, 30.0, tc=a, pc=b, acentric_factor=w) for n, a, b, w in zip(names, Tcs, pcs, omegas)]
    model = feos.EquationOfState.peng_robinson(
        feos.Parameters.from_records(records, [feos.BinaryRecord(*names[:2], k_ij=kij)])
    )

    def flash():
        state = feos.PhaseEquilibrium.tp_flash(model, T * si.KELVIN, p * si.PASCAL, z)
        x, y = state.liquid.molefracs[0], state.vapor.molefracs[0]
        return (z[0] - x) / (y - x)

    return flash, None


def coolprop_mixture(T, p, kij, z, Tcs, pcs, omegas):
    names = [f"F{len(z)}N{i}" for i in range(len(z))]
    CP.add_fluids_as_JSON(
        "PR",
        json.dumps(
            [
                {
                    "name": n,
                    "CAS": n,
                    "aliases": [],
                    "Tc": a,
                    "Tc_units": "K",
                    "pc": b,
                    "pc_units": "Pa",
                    "acentric": w,
                    "molemass": 0.03,
                    "molemass_units": "kg/mol",
                }
                for n, a, b, w in zip(names, Tcs, pcs, omegas)
            ]
        ),
    )

    def new_state():
        state = CP.AbstractState("PR", "&".join(names))
        state.set_binary_interaction_double(0, 1, "kij", kij)
        state.set_mole_fractions(list(z))
        return state

    state = new_state()

    def flash():
        state.update(CP.PT_INPUTS, p, T)
        return state.Q()

    return flash, lambda: new_state().build_phase_envelope("")


def show_mixture(number):
    """Peng-Robinson with the same constants in each. The times include the calls from Python."""
    own = ask("mixture", number)
    case = (*own[3:6], *own[6:].reshape(4, -1))
    print(f"\n{f'A mixture of {len(case[3])}, us':28}{'flash':>10}{'envelope':>10}{'vapour fraction':>18}")
    print(f"  {'binodal':26}{own[0] / 1e3:10.1f}{own[1] / 1e3:10.0f}{own[2]:18.9f}")
    for name, peer in {"thermopack": thermopack_mixture, "FeOs": feos_mixture, "CoolProp": coolprop_mixture}.items():
        flash, envelope = peer(*case)
        cells = []
        for call, form in ((flash, ".1f"), (envelope, ".0f")):
            try:
                cells.append(format(nanoseconds(call, [()]) / 1e3, form) if call else "-")
            except (ValueError, RuntimeError):
                cells.append("fails")
        print(f"  {name:26}{cells[0]:>10}{cells[1]:>10}{flash() if cells[0] != 'fails' else np.nan:18.9f}")


def show_transport():
    generator, state = np.random.default_rng(1), CP.AbstractState("HEOS", "Water")
    points = [
        (T, CP.PropsSI("Dmolar", "T", T, "P", p, "Water"))
        for T, p in zip(generator.uniform(280, 1000, 256), np.exp(generator.uniform(np.log(1e4), np.log(5e7), 256)))
    ]
    ours = ask("transport", *np.ravel(points))

    def with_update(read):
        return nanoseconds(lambda T, rho: (state.update(CP.DmolarT_INPUTS, rho, T), read()), points)

    update = with_update(state.T)
    print("\nWater at (T, rho), ns: binodal, its table, and CoolProp with and without its update of the state")
    for k, read in enumerate((state.viscosity, state.conductivity)):
        theirs = with_update(read)
        print(
            f"{('viscosity', 'conductivity')[k]:14}{ours[k]:8.0f}{ours[k + 2]:8.1f}{theirs:8.0f}{theirs - update:8.0f}"
        )


def show_blend(name):
    """Two-phase flashes from p and h, from 2 to 25 bar. CoolProp is timed once, on those that it answers."""
    random, state = np.random.default_rng(1), CP.AbstractState("HEOS", name + ".mix")
    points, theirs, times = [], [], []
    for p, quality in zip(np.exp(random.uniform(np.log(2e5), np.log(2.5e6), 64)), random.uniform(0, 1, 64)):
        try:
            state.update(CP.PQ_INPUTS, p, quality)
            h, start = state.hmolar(), time.perf_counter_ns()
            state.update(CP.HmolarP_INPUTS, h, p)
        except ValueError:
            continue
        times.append(time.perf_counter_ns() - start)
        points.append((p, h))
        theirs.append(state.T())
    preparing, exact, table, *own = ask("blend", name, *np.ravel(points))
    print(
        f"\n{name} from p and h, us: binodal {exact / 1e3:.1f}, its table {table / 1e3:.3f}, CoolProp {np.mean(times) / 1e3:.0f} on "
        f"{len(points)} states; T differs by {np.max(np.abs(np.array(own) / theirs - 1)):.0e}; preparing takes {preparing / 1e6:.0f} ms"
    )


def show_refusals(names):
    """Of flashes from p and a quality, at 70 to 97% of the highest pressure with two phases."""
    own = theirs = count = 0
    for name in names:
        points = [
            (share * ask("boiling", name)[0], quality)
            for share in (0.7, 0.8, 0.9, 0.94, 0.97)
            for quality in (0, 0.5, 1)
        ]
        own += np.isnan(ask("boiling", name, *np.ravel(points))).sum()
        count += len(points)
        for point in points:
            try:
                CP.AbstractState("HEOS", name + ".mix").update(CP.PQ_INPUTS, *point)
            except ValueError:
                theirs += 1
    print(f"\nRefusals from p and a quality, of {count}: binodal {own}, CoolProp {theirs}")


print(", ".join(f"{name} {importlib.metadata.version(name)}" for name in ("teqp", "CoolProp", "feos", "thermopack")))
print("teqp is given guesses within 1% for saturation and the critical point.")
ask("peng-robinson", Tc, pc, acentric)
cubic, densities = coolprop_times("PR")
show("Peng-Robinson argon", {"teqp": teqp_times(densities), "CoolProp": cubic, "FeOs": feos_times(densities)})
with tempfile.TemporaryDirectory() as scratch:
    path = pathlib.Path(scratch) / "Argon.json"
    path.write_text(CP.get_fluid_param_string("Argon", "JSON"))
    ask("file", path)
show("Reference argon", {"CoolProp": coolprop_times("HEOS")[0]})
with tempfile.TemporaryDirectory() as scratch:
    CP.set_config_string(CP.ALTERNATIVE_TABLES_DIRECTORY, scratch + "/")
    show_flow_flashes("Water", 280, 1000, 1e4, 5e7, ["HEOS", "IF97", "BICUBIC&HEOS"])
    show_flow_flashes("CO2", 230, 700, 6e5, 3e7, ["HEOS", "BICUBIC&HEOS"])
show_transport()
show_mixture(0)
show_mixture(1)
show_blend("R454B")
show_blend("R448A")
show_refusals(["R404A", "R407C", "R410A", "R448A", "R449A", "R452B", "R454B", "R454C", "R455A", "R513A"])
