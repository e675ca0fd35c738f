"""Writes this folder's files: one model, as PuLP and Pyomo save it. It prints the optimum, by HiGHS."""

import highspy
import pulp
import pyomo.environ as pyo

SHIPS, CARGO = {"Oslo": 9, "Bergen": 7}, {"salt": (4, 5), "tar": (3, 4.5), "wool": (5, 6), "fish": (6, 8)}

model = pulp.LpProblem("ships", pulp.LpMaximize)
x = model.add_variable_dicts("x", (SHIPS, CARGO), cat="Binary")
extra = model.add_variable_dicts("extra", SHIPS, 0, 2, cat="Integer")
hedge = model.add_variable("hedge")
model += pulp.lpSum(CARGO[c][1] * x[s][c] for s in SHIPS for c in CARGO) - 2.25 * pulp.lpSum(extra.values()) + hedge
for c in CARGO:
    model += pulp.lpSum(x[s][c] for s in SHIPS) <= 1, f"once_{c}"
for s in SHIPS:
    model += pulp.lpSum(CARGO[c][0] * x[s][c] for c in CARGO) <= SHIPS[s] + extra[s], f"hold_{s}"
model += hedge <= -1.5
model.writeLP("pulp.lp")
model.writeMPS("pulp.mps")

m = pyo.ConcreteModel()
m.x, m.hedge = pyo.Var(list(SHIPS), list(CARGO), within=pyo.Binary), pyo.Var()
m.extra = pyo.Var(list(SHIPS), within=pyo.Integers, bounds=(0, 2))
gain = sum(CARGO[c][1] * m.x[s, c] for s in SHIPS for c in CARGO) - 2.25 * sum(m.extra.values())
m.profit = pyo.Objective(expr=gain + m.hedge + 3, sense=pyo.maximize)
m.once = pyo.Constraint(list(CARGO), rule=lambda m, c: sum(m.x[s, c] for s in SHIPS) <= 1)
m.hold = pyo.Constraint(list(SHIPS), rule=lambda m, s: sum(CARGO[c][0] * m.x[s, c] for c in CARGO) <= SHIPS[s] + m.extra[s])
m.risk = pyo.Constraint(expr=(-9, m.hedge, -4.5))
m.write("pyomo.lp", io_options={"symbolic_solver_labels": True})
m.write("pyomo.mps", io_options={"symbolic_solver_labels": True})
m.write("pyomo-unnamed.lp")

highs = highspy.Highs()
highs.setOptionValue("output_flag", False)
highs.readModel("pyomo.lp")
highs.run()
highs.writeModel("highs.lp")
highs.writeModel("highs.mps")
print(highs.getObjectiveValue())
