package org.meshreplay.connectors.record;

import java.io.Serializable;
import org.meshreplay.model.option.ValueType;

/** The addresses from {@code first} to {@code last}, both included. */
public record AddressRange(Address first, Address last) implements Serializable {
    public static final ValueType<AddressRange> TYPE = ValueType.scalar(
            "an address, a network such as 10.0.5.0/24, or a range such as 10.0.5.1-10.0.5.9", AddressRange::parse);

    /**
     * Reads a network, a single address or {@code first-last}.
     *
     * @throws IllegalArgumentException with a cause that is fit for a user
     */
    public static AddressRange parse(String text) {
        int slash = text.indexOf('/');
        if (slash >= 0) {
            Address base = address(text.substring(0, slash));
            String prefix = text.substring(slash + 1).strip();
            int bits = base.isV4() ? 32 : 128;
            if (!prefix.matches("[0-9]{1,3}") || Integer.parseInt(prefix) > bits) {
                throw new IllegalArgumentException("the prefix must be from 0 to " + bits);
            }
            return new AddressRange(base.masked(Integer.parseInt(prefix)), base.filled(Integer.parseInt(prefix)));
        }
        int dash = text.indexOf('-');
        Address first = address(dash < 0 ? text : text.substring(0, dash));
        Address last = dash < 0 ? first : address(text.substring(dash + 1));
        if (first.isV4() != last.isV4() || first.compareTo(last) > 0) {
            throw new IllegalArgumentException("a range runs from a lower to a higher address of the same kind");
        }
        return new AddressRange(first, last);
    }

    public boolean contains(Address address) {
        return first.compareTo(address) <= 0 && address.compareTo(last) <= 0;
    }

    @Override
    public String toString() {
        return first.equals(last) ? first.toString() : first + "-" + last;
    }

    private static Address address(String written) {
        Text text = new Text();
        text.set(written.strip());
        Address address = Address.parse(text);
        if (address == null) {
            throw new IllegalArgumentException("it is not made of IPv4 or IPv6 addresses");
        }
        return address;
    }
}
