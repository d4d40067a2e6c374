"""Replay history through the controller, without Home Assistant."""
