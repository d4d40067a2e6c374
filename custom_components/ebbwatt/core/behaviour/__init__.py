"""How this home's devices really behave, as learned from watching them.

`devices` joins the parts, and tells the screen, the planner and the loop in watts.
"""
