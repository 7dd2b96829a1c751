package java.util.function;

/** A function from two doubles to a double. */
@FunctionalInterface
public interface DoubleBinaryOperator {
    double applyAsDouble(double first, double second);
}
