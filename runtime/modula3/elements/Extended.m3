MODULE Extended = FloatElement() END Extended.
