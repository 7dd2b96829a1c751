package tools;

public class Two extends One {}
