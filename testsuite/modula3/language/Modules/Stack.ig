GENERIC INTERFACE Stack(Item);

TYPE T <: REFANY;

PROCEDURE Push (VAR stack: T; item: Item.T);
PROCEDURE Pop (VAR stack: T): Item.T;

END Stack.
