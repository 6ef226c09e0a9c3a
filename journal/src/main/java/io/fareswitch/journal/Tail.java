package io.fareswitch.journal;

import org.agrona.DirectBuffer;

/** What lies in a segment beyond its last readable record. */
enum Tail {
    NOTHING,
    TORN_WRITE,
    COMMITTED_RECORDS;

    private static final int SECTOR = 512;

    /**
     * Searches the raw bytes, since a hole reads as a clean end. A loss of power can save a later page of the last
     * batch and not an earlier one. That is still a torn write, known by two signs together: no later record says that
     * the bad one was committed, and a sector is unwritten.
     *
     * @param position just past the last good record
     * @param bad the sequence number that could not be read there
     */
    static Tail of(Storage.Cursor cursor, long position, long bad) {
        Envelope found = new Envelope();
        Tail tail = NOTHING;
        boolean unwrittenSector = false;
        boolean zerosSoFar = true;
        long start = (position + Envelope.ALIGNMENT - 1) & -Envelope.ALIGNMENT;
        for (DirectBuffer rest = cursor.rest(start); rest.capacity() > 0; rest = cursor.rest(start)) {
            for (int at = 0; at + Integer.BYTES <= rest.capacity(); at += Integer.BYTES) {
                if (rest.getInt(at) != 0) {
                    zerosSoFar = false;
                    if (Envelope.isMarked(rest, at)) {
                        tail = TORN_WRITE;
                        if (!found.open(rest, at)) {
                            // Only a sector after its mark can be why this record is bad.
                            unwrittenSector = false;
                        } else if (found.sequence() > bad && (found.committed() >= bad || !unwrittenSector)) {
                            return COMMITTED_RECORDS;
                        }
                    }
                }
                if (((start + at + Integer.BYTES) & (SECTOR - 1)) == 0) {
                    unwrittenSector |= zerosSoFar;
                    zerosSoFar = true;
                }
            }
            start += rest.capacity();
        }
        return tail;
    }
}
