"""The forecast and the optimisation behind the planner."""
