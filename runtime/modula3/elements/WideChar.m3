MODULE WideChar = OrdinalElement() END WideChar.
