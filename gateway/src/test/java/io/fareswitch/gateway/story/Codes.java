package io.fareswitch.gateway.story;

/** The standard's codes, by the names that the stories use. */
final class Codes {
    // Response codes, JT/T table A.1.
    static final String APPROVED = "00";
    static final String APPROVED_IN_PART = "10";
    static final String INVALID_RELATION = "12";
    static final String INVALID_AMOUNT = "13";
    static final String OTHER_CARD = "14";
    static final String NO_SUCH_ISSUER = "15";
    static final String ALREADY_UNDONE = "22";
    static final String NOT_FOUND = "25";
    static final String NO_FUNDS = "51";
    static final String OTHER_AMOUNT = "64";
    static final String ISSUER_UNAVAILABLE = "91";
    static final String DUPLICATE = "94";
    static final String CENTRE_UNAVAILABLE = "96";
    static final String OTHER_TERMINAL = "97";
    static final String ISSUER_TIMED_OUT = "98";
    static final String BAD_MAC = "A0";
    static final String NOT_SIGNED_ON = "C1";

    // Reasons for a reversal, JT/T table 6 and figures 27 and 38.
    static final String TERMINAL_FAILED = "4351";
    static final String TERMINAL_FAILED_IN_PART = "4352";
    static final String ACQUIRER_GOT_LATE_ANSWER = "4353";
    static final String ACQUIRER_TIMED_OUT = "4354";
    static final String ACQUIRER_GOT_BAD_MAC = "4355";
    static final String TERMINAL_UNREACHABLE = "4356";
    static final String LATE_ANSWER = "4360";
    static final String TIMEOUT = "4361";
    static final String BAD_ANSWER_MAC = "4362";
    static final String UNDELIVERABLE_ANSWER = "4363";
    static final String UNDELIVERABLE_CREDIT = "4364";
    static final String CREDIT_DECLINED = "4366";

    // Field 70.
    static final String SIGN_ON = "001";
    static final String SIGN_OFF = "002";
    static final String CUTOFF_START = "201";
    static final String CUTOFF_END = "202";
    static final String ECHO = "301";

    // Reject codes, JT/T annex A.3.
    static final String BUSY = "20000";

    private Codes() {}
}
