"""The live loop: observe, decide off the event loop, apply, remember, report trouble."""
