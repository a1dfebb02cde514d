package org.meshreplay.connectors.record;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.security.DigestException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import org.meshreplay.model.Mix;

/** Computes the 128-bit signature of an object. One instance serves one thread, and allocates nothing. */
public final class Signer {
    private static final long GOLDEN_GAMMA = 0x9E3779B97F4A7C15L;
    private static final byte[] DIGEST_PREFIX = "digest:".getBytes(US_ASCII);

    private final MessageDigest md5;
    private final ByteBuffer result = ByteBuffer.allocate(2 * Long.BYTES);
    private long high;
    private long low;

    public Signer() {
        try {
            md5 = MessageDigest.getInstance("MD5");
        } catch (NoSuchAlgorithmException missing) {
            throw new IllegalStateException("This Java runtime has no MD5", missing);
        }
    }

    /** Signs the request's URL, or mixes the id of a binary trace. */
    public void sign(LogRecord record) {
        if (record.signed) {
            high = record.signatureHigh;
            low = record.signatureLow;
        } else if (record.hasId) {
            high = Mix.mix(record.id + GOLDEN_GAMMA);
            low = Mix.mix(high + GOLDEN_GAMMA);
        } else {
            sign(record.url);
        }
    }

    public void sign(Text text) {
        md5.update(text.bytes(), text.start(), text.length());
        try {
            md5.digest(result.array(), 0, result.capacity());
        } catch (DigestException impossible) {
            throw new IllegalStateException(impossible);
        }
        high = result.getLong(0);
        low = result.getLong(Long.BYTES);
    }

    /** Signs a content digest, so that it cannot equal the signature of a URL with the same text. */
    public void signDigest(Text digest) {
        md5.update(DIGEST_PREFIX);
        sign(digest);
    }

    public long high() {
        return high;
    }

    public long low() {
        return low;
    }
}
