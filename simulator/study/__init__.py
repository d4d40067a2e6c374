"""From a question on the command line to its answer, for `replay` and `sweep`.

`sources` reads what the user named into a case, `sweep` varies it, `buying` adds what
payback takes, and `compare` replays the cases in `parallel`.
"""
