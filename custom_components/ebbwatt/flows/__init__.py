"""The steps and forms of set-up, reconfiguring and options."""
