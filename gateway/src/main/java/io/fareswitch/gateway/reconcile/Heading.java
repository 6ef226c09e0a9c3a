package io.fareswitch.gateway.reconcile;

import io.fareswitch.gateway.register.Cells;
import java.util.List;
import java.util.Locale;

/** The columns of a member's CSV, with the names that each may go by, the surest first. */
@SuppressWarnings("ImmutableEnumChecker") // Its list cannot be changed.
public enum Heading {
    TRACE("trace,stan,tracenumber,traceno,systemtrace,systemtraceauditnumber,系统跟踪号,跟踪号,交易流水号,流水号"),
    TIME("transmissiontime,交易传输时间,传输时间,time,datetime,dateandtime,timestamp,transactiontime,交易时间,交易日期时间,时间"),
    DATE("date,transactiondate,交易日期,日期"),
    CARD("card,cardnumber,cardno,pan,卡号,主账号,交易卡号"),
    AMOUNT("amount,transactionamount,amt,fare,交易金额,金额,消费金额,票价"),
    TYPE("kind,type,transactiontype,交易类型,类型,messagetype,mti,报文类型"),
    REFERENCE("retrievalreference,retrievalreferencenumber,rrn,reference,检索参考号,系统参考号,交易参考号,参考号"),
    TERMINAL("terminal,terminalid,terminalno,tid,终端号,终端编号,终端代码"),
    MERCHANT("merchantid,merchantno,merchant,商户号,商户编号,商户代码"),
    AUTHORISATION("authorisation,authorisationcode,authorization,authorizationcode,authcode,授权码"),
    ACQUIRER("acquirerid,acquirer,受理机构代码,受理机构,收单机构"),
    RESULT("response,responsecode,应答码,响应码,返回码,result,outcome,status,交易结果,交易状态,结果,状态");

    private final List<String> names;

    Heading(String names) {
        this.names = List.of(names.split(","));
    }

    /** Case, spaces, punctuation and a unit do not count. */
    static String plain(String cell) {
        return Unit.without(Cells.tidy(cell)).toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
    }

    /** Lower is surer; negative if it is no name of this. */
    int rankOf(String plain) {
        return names.indexOf(plain);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
