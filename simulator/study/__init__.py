"""From a question about a site to its answer, for `replay` and `sweep`.

`sources` reads what the user named into a `case`. `results` makes `jobs` of its strategies, runs
them in `parallel`, and sets their `scores` beside the optimum.
"""
