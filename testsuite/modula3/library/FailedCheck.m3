(* The checks that the other tests rely on can fail. *)
MODULE FailedCheck EXPORTS Main;

IMPORT Test;

BEGIN
  Test.check(FALSE);
  Test.checkB(TRUE, FALSE);
  Test.checkI(1 + 1, 3);
  Test.checkC('a', 'b');
  Test.checkR(0.5, 1.5);
  Test.checkL(2.5D0, 3.5D0);
  Test.checkX(4.5X0, 5.5X0);
  Test.checkT("this", "that");
  Test.warn(FALSE);
  Test.done();
END FailedCheck.
