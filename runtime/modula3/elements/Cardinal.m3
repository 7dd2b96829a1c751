MODULE Cardinal = OrdinalElement() END Cardinal.
