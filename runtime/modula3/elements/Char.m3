MODULE Char = OrdinalElement() END Char.
