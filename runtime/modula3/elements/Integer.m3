MODULE Integer = OrdinalElement() END Integer.
