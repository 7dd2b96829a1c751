MODULE Boolean = OrdinalElement() END Boolean.
