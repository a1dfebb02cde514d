package org.meshreplay.model.scheme;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.meshreplay.model.fleet.Fleet;
import org.meshreplay.model.lookup.Placement;
import org.meshreplay.model.option.Options;

/** CARP's choice of owner as Squid computes it, with members in the order of their weights. */
record SquidCarp(List<Member> members) implements Placement.ByUrl {
    record Member(int proxy, int hash, double multiplier) implements Serializable {}

    private static final double LEAST_SHARE = 0.001;

    static SquidCarp read(Options options, Fleet fleet) {
        SquidCarp carp = of(fleet.names(), Weights.read(options, fleet));
        if (carp.isDegenerate()) {
            throw options.error(
                    Weights.OPTION,
                    "a proxy has less than a thousandth of the weight, where Squid's arithmetic divides by zero",
                    "Use fewer proxies or more even weights, or `hash: signature`.");
        }
        return carp;
    }

    static SquidCarp of(List<String> names, double[] weights) {
        double total = Arrays.stream(weights).sum();
        List<Integer> byWeight = IntStream.range(0, weights.length)
                .boxed()
                .sorted(Comparator.comparingDouble(proxy -> weights[proxy]))
                .toList();
        List<Member> members = new ArrayList<>();
        double lastShare = 0;
        double multiplier = 0;
        double product = 1;
        for (int proxy : byWeight) {
            double share = weights[proxy] / total < LEAST_SHARE ? 0 : weights[proxy] / total;
            int rest = weights.length - members.size();
            multiplier =
                    StrictMath.pow(rest * (share - lastShare) / product + StrictMath.pow(multiplier, rest), 1.0 / rest);
            product *= multiplier;
            lastShare = share;
            byte[] name = names.get(proxy).getBytes(UTF_8);
            members.add(new Member(proxy, stir(fold(0, name, 0, name.length)), multiplier));
        }
        return new SquidCarp(List.copyOf(members));
    }

    private boolean isDegenerate() {
        return members.stream().anyMatch(member -> !(Double.isFinite(member.multiplier) && member.multiplier > 0));
    }

    @Override
    public int ownerOf(byte[] url, int from, int to) {
        int owner = members.get(0).proxy;
        double best = 0;
        int urlHash = 0;
        for (Member member : members) {
            // Squid does not start the URL's hash afresh for each member.
            urlHash = fold(urlHash, url, from, to);
            double score = (double) Integer.toUnsignedLong(stir(urlHash ^ member.hash)) * member.multiplier;
            if (score > best) {
                best = score;
                owner = member.proxy;
            }
        }
        return owner;
    }

    private static int fold(int start, byte[] text, int from, int to) {
        int hash = start;
        for (int i = from; i < to; i++) {
            hash += Integer.rotateLeft(hash, 19) + Byte.toUnsignedInt(text[i]);
        }
        return hash;
    }

    private static int stir(int hash) {
        return Integer.rotateLeft(hash + hash * 0x62531965, 21);
    }
}
