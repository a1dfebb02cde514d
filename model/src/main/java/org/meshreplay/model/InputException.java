package org.meshreplay.model;

/** A fault in the user's input. Its message gives the place, the cause and the remedy, and needs no stack trace. */
public final class InputException extends RuntimeException {
    /**
     * Describes a fault.
     *
     * @param place a file with its line or key, a flag, or an address
     * @param cause what is wrong, in lower case and with no full stop
     * @param remedy what to do, as whole sentences
     */
    public InputException(String place, String cause, String remedy) {
        super(place + ": " + cause + ". " + remedy);
    }
}
