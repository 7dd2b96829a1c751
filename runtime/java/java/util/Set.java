package java.util;

public interface Set extends Collection {}
