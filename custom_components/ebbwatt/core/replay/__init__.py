"""Run history through the controller.

A `home` and its prices are laid on a `timeline`. The `loop` lets the controller steer a `plant`
through it, and records a `run`. A `case` picks the plant, and `scores` adds its runs up.
"""
