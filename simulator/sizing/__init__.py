"""Size electrolysers from MacroEnergy assets."""
