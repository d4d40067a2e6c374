"""The controller: no Home Assistant, no I/O and no clock."""
