MODULE Longint = OrdinalElement() END Longint.
