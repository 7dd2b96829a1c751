package java.lang;

/** Only a program throws it: the machine's heap limit ends the run. */
public class OutOfMemoryError extends VirtualMachineError {
    public OutOfMemoryError() {}

    public OutOfMemoryError(String message) { super(message); }
}
