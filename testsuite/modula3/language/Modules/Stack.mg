GENERIC MODULE Stack(Item);

REVEAL T = BRANDED REF RECORD item: Item.T; below: T END;

PROCEDURE Push (VAR stack: T; item: Item.T) =
  BEGIN
    stack := NEW(T, item := item, below := stack);
  END Push;

PROCEDURE Pop (VAR stack: T): Item.T =
  BEGIN
    TRY RETURN stack.item FINALLY stack := stack.below END;
  END Pop;

BEGIN
END Stack.
