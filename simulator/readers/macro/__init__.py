"""Read electrolyzers from the asset files of MacroEnergy."""
