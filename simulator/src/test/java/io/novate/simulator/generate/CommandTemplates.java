package io.novate.simulator.generate;

/**
 * Templates of commands that are likely to be accepted. Each line starts with its weight in the mix. A command that has
 * no template is generated from the schema alone.
 *
 * <ul>
 *   <li>{@code key?=value} is sometimes left out.
 *   <li>{@code a|b} is one of the choices.
 *   <li>{@code $kind} is a random value of that kind from {@link ValueGenerator}.
 *   <li>{@code @source.column} is a value from one row of a source in {@link ObservedMarket}. The row usually belongs
 *       to the same member as the rows chosen before it.
 *   <li>{@code ^source.column} is a value from a row of any member.
 *   <li>{@code <source.column} is a number from 1 up to the row's value.
 *   <li>{@code source/column:word} keeps only the rows with that value, and {@code source/column!word} only the rows
 *       without it.
 *   <li>{@code source'} chooses a second row of the same source.
 * </ul>
 */
final class CommandTemplates {
    /** Templates of the commands whose effects the model knows. */
    static final String MODELLED = """
        30 trade id=$serial series=@listed.series buyer=^accounts.account seller=^accounts'.account qty=$qty \
        price=$price buyer-effect?=open|close seller-effect?=open|close
        8 trade id=$id series=@positions.series buyer=@positions.account seller=^accounts.account qty=$qty \
        price=$price buyer-effect?=close date=$today
        2 trade id=$id series=@listed.series buyer=NOBODY|@accounts.account buyer-member=@accounts.member \
        seller=^accounts'.account seller-member?=^member.id qty=$qty price=$price
        1 trade id=$id series=@listed.series buyer=^accounts.account seller=^accounts'.account qty=$qty \
        price=$price date=$next
        3 cancel-trade id=$id trade=@trade-confirmed.trade trade-date=@trade-confirmed.date buyer-penalty?=$money \
        seller-penalty?=$money
        3 offset id=$id account=@positions/long!0/short!0.account series=@positions/long!0/short!0.series \
        qty?=$few
        3 transfer id=$id from=@positions.account to=@accounts.account series=@positions.series \
        long=0|<positions.long short=0|<positions.short reason=same-client|court-order|error|outage
        4 deposit id=$id member=@member.id side=house|client asset=$currency amount=$wealth
        2 deposit id=$id member=@accounts/side:client.member side=client account=@accounts/side:client.account \
        asset=$currency amount=$wealth
        1 withdraw id=$id member=@client-money.member side=client account=@client-money.account \
        asset=@client-money.asset amount=$few|@client-money.total
        2 deposit id=$id member=@member.id side=house|client asset=@security.id amount=$units
        1 deposit id=$id member=@member.id side=house|client asset=@foreign-cash.currency \
        covers?=@foreign-cash.covers amount=$wealth
        4 withdraw id=$id member=@collateral.member side=@collateral.side asset=@collateral.asset \
        amount=$few|<collateral.amount|@collateral.amount
        1 adjust-cash id=$id member=@accounts.member side=@accounts.side currency=$currency amount=$money|-250 \
        reason=goodwill account?=@accounts.account
        3 exercise id=$id account=@positions/kind!future/long!0.account \
        series=@positions/kind!future/long!0.series qty=<positions/kind!future/long!0.long
        2 deny-exercise id=$id account=@positions/kind!future/long!0.account \
        series=@positions/kind!future/long!0.series qty=<positions/kind!future/long!0.long
        1 cancel-exercise id=$id account=@exercise.account exercise=@exercise.id
        1 refuse-exercise id=$id account=@exercise.account exercise=@exercise.id
        1 cancel-denial id=$id account=@deny-exercise.account denial=@deny-exercise.id
        2 vault-deposit id=$id account=@positions/settlement:physical.account \
        product=@positions/settlement:physical.product qty=$qty|@positions/settlement:physical.short
        3 tender id=$id account=@positions/settlement:physical.account \
        series=@positions/settlement:physical.series qty=2|$few direction?=buy|sell
        3 price series=@listed.series settle=$settle
        1 underlying-price product=@product.id price=$settle
        1 fx from=$currency to=$currency rate=$rate
        1 fx from=USD to=THB rate=$rate
        1 margin-rate product=@product.id scan-range=$money inter-month?=$money spot?=$money spot-spread?=$money \
        short-option-minimum?=$money next-month?=$money
        2 risk-array series=@listed.series losses=$losses delta=$delta
        1 margin-class product=@product.id with=@product'.id delta-scale?=$ratio
        1 margin-tier product=@product.id tier=$few from=$soon|$later to=$later
        1 remove-tier product=@margin-tier.product tier=@margin-tier.tier
        1 inter-month-spread product=@margin-tier.product priority=$few a=1|2 b=1|2|3 ratio-a?=$ratio \
        ratio-b?=$ratio rate=$money
        1 inter-commodity priority=$few a=@product.id b=@product'.id ratio-a=$ratio ratio-b=$ratio credit=$share \
        same-side?=yes
        1 remove-spread priority=$few product?=@product.id
        1 series id=$id product=@product.id kind=future expiry=$next|$soon|$later close-out?=$later
        1 series id=$id product=@product.id kind=call|put expiry=$next|$soon|$later strike=$strike
        1 series id=$id product=@listed/kind:future.product kind=call|put expiry=$soon strike=$strike \
        underlying=@listed/kind:future.series
        1 account id=$id member=@member.id \
        type=house|omnibus-client|individual-client|client-offset-claim|market-maker|daily|apt|sink \
        keeping?=gross|net offset?=auto|manual
        1 member id=$id category?=general
        1 product id=$id currency=$currency multiplier=$ratio tick=0.1|1 settlement=cash quote-currency?=USD
        1 fee product=@product.id amount=$money
        1 deferred-charge series=@listed/kind:future.series rate=0.0003|$share payer=longs|shorts
        1 holiday date=$soon cancel?=yes
        1 security id=BOND|STOCK currency=THB haircut=$share
        1 security id=BILL currency=USD covers=THB haircut=$share issued=$units limit=$share
        1 security-price security=@security.id price=$rate
        1 foreign-cash currency=USD covers=THB haircut=$share
        1 impose-margin id=$id account=@accounts.account currency=$currency amount=$money
        1 lift-margin id=$id account=@impose-margin.account charge=@impose-margin.id
        1 suspend id=$id member=@member.id
        2 reinstate id=$id member=@suspend.member
        1 intraday-call id=$id member?=@member.id
        1 approve-call id=$id member=@payments.member call=@payments.call
        1 what-if account=@accounts.account series=@listed.series qty=$qty|-3 effect?=close
        1 stress product=@product.id up=$share down=$share
        1 stress-value series=@listed/kind!future.series up=$settle down=$settle
        1 fund-terms currency=THB house=$wealth initial=$money initial-general?=$wealth
        1 top-up id=$id size?=$wealth basis?=margin|stress|equal due?=$soon
        1 rulebook name=@rulebook.name window-days?=$few non-cash-share?=$share withhold-losses?=yes|no \
        approval-threshold?=$money exercise-threshold?=0|0.005 exercise-at-threshold?=yes|no
        1 clock
        """;

    /** Templates that change trades and contracts, in the markets that the model follows. */
    static final String MODELLED_CHANGES = """
        6 amend-trade id=$id trade=@trades/state:active.trade account=@trades/state:active.account \
        to=@accounts.account effect?=open|close part?=@trades/state:active.part \
        trade-date=@trades/state:active.trade_date
        3 amend-trade id=$id trade=@trade-confirmed.trade account=@trade-confirmed.account to?=@accounts.account \
        effect?=open|close trade-date=@trade-confirmed.date
        1 permit-amendment id=$id member=@trade-confirmed.member trade=@trade-confirmed.trade \
        trade-date=@trade-confirmed.date
        4 give-up id=$id trade=@trade-confirmed.trade account=@trade-confirmed.account to-member=^member.id \
        qty?=<trade-confirmed.qty trade-date=@trade-confirmed.date
        2 give-up id=$id trade=@trade-changed.trade account=@trade-changed.account to-member=^member.id \
        part=@trade-changed.part trade-date=@trade-changed.trade-date
        2 transfer id=$id from=@positions.account to-member=^member.id series=@positions.series \
        long=0|<positions.long short=0|<positions.short reason=same-client|court-order|error|outage
        9 take-up id=$id giver=@offers/account:.giver offer=@offers/account:.offer account=@accounts/type!apt.account \
        qty?=$few effect?=open|close
        2 cancel-offer id=$id member=@offers.member offer=@offers.offer giver=@offers.giver
        3 close-out id=$id account=@positions.account series=@positions.series to?=^accounts.account price=$settle
        1 close-out id=$id account=@positions.account series?=@positions.series to?=^accounts.account
        2 corporate-action id=$id product=@positions.product ratio=0.9091|0.5|2|0.8|0.1|3.3333 suffix?=X
        1 corporate-action id=$id product=SHR ratio=0.9091|0.5|3 new-shares?=1 old-shares?=1
        6 cancel-trade id=$id trade=@trade-changed.trade trade-date=@trade-changed.trade-date
        2 cancel-trade id=$id trade=^trades.trade trade-date=^trades.trade_date
        """;

    static final String POST_TRADE = """
        3 amend-trade id=$id trade=@trades.trade account=@trades.account \
        to=@accounts.account|@accounts/type:apt.account effect?=open|close part?=@trades.part \
        trade-date=@trades.trade_date
        1 amend-trade id=$id trade=@trade-confirmed.trade account=@trade-confirmed.account to?=@accounts.account \
        effect?=open|close trade-date=@trade-confirmed.date
        2 split-trade id=$id trade=@trades/qty:2.trade account=@trades/qty:2.account qty=1,1 \
        part?=@trades/qty:2.part
        2 split-trade id=$id trade=@trades/qty:5.trade account=@trades/qty:5.account qty=2,3|1,3,1 \
        to?=A-H,A-O|B-H,B-O
        2 average-price id=$id account=@accounts/type:apt.account to=@accounts.account effect?=close
        1 permit-amendment id=$id member=@trade-confirmed.member trade=@trade-confirmed.trade \
        trade-date=@trade-confirmed.date
        2 give-up id=$id trade=@trades.trade account=@trades.account to-member=^member.id qty?=<trades.qty \
        trade-date=@trades.trade_date
        3 take-up id=$id giver=^offers.giver offer=^offers.offer account=^accounts.account qty?=$few effect?=close
        2 take-up id=$id giver=@offer-changed.giver offer=@offer-changed.offer account=@accounts.account
        1 cancel-offer id=$id member=@offers.taker|@offers.giver offer=@offers.offer giver?=@offers.giver
        1 cancel-series id=$id series=@trade-confirmed.series trade-date=@trade-confirmed.date
        1 cancel-offset id=$id account=@position-deducted.account series=@position-deducted.series qty?=$few \
        offset-date=@position-deducted.date
        2 transfer id=$id from=@positions.account to-member=^member.id series=@positions.series \
        long=0|<positions.long short=0|<positions.short reason=outage
        1 claim-offset id=$id from=@positions/side:client/short!0.account \
        to=@accounts/type:client-offset-claim.account series=@positions/side:client/short!0.series qty=$few
        1 close-out id=$id account=@positions.account series?=@positions.series to?=^accounts.account \
        price?=$settle
        1 position-limit product=@product.id limit?=$qty report?=$few
        2 corporate-action id=$id product=@product.id ratio=0.9091|0.5|2|0.0001|1000 suffix?=X
        1 member id=$id category=non-clearing
        1 clearing-agreement member=@member/category:non-clearing.id clearer=@member/category:general.id end?=yes
        1 account id=$id member=@member.id type=market-maker|house trader=T1|T2 classes?=@product.id \
        approved?=$near|2025-03-30
        1 account id=$id member=@member.id type=omnibus-client|individual-client broker=B1|B2 long-only?=yes
        1 account id=$id member=@clearing-agreement.member type=market-maker|individual-client|omnibus-client
        1 change-account id=$id account=@accounts.account keeping?=net|gross offset?=auto|manual
        1 change-account id=$id account=@accounts/trader!.account classes?=@product.id approved?=$today
        1 change-account id=$id account=@accounts/broker!.account long-only=yes|no
        1 close-account id=$id account=@accounts.account
        1 rulebook name=@rulebook.name amend-days?=$few amend-time?=1200|-1 exercise-time?=1200|-1 \
        offer-days?=$few max-individual-accounts?=1|-1 uncovered-risk-share?=$share fund-days?=$few
        """;

    static final String COLLATERAL = """
        1 super-margin product=@product.id share=$share
        1 concentration product=@product.id group=G|H capacity=$qty
        2 substitute id=$id member=@collateral.member side=@collateral.side in-asset=THB|@security.id \
        in-amount=$units out-asset=@collateral.asset out-amount=<collateral.amount
        1 require-swap security=@security.id from=$next to=$soon
        1 benefit id=$id security=@security.id per-unit=$rate deduction?=$share
        1 interest id=$id currency=$currency amount=$money
        2 settle-in-kind id=$id member=@payments.member call=@payments.call asset=@collateral.asset \
        amount=$few|<collateral.amount
        2 contribute id=$id member?=@member.id asset=THB|USD|@security.id amount=$units
        2 contribute id=$id member=@member.id asset=THB amount=$wealth
        1 refund id=$id member?=@contribute.member asset=@contribute.asset amount=<contribute.amount
        """;

    static final String DELIVERY = """
        1 approve-party party=V1|V2 kind=vault-operator revoke?=yes
        1 approve-party party=P1 kind=assayer|assayer|delivery-agent|facilitator
        1 appoint id=$id member=@member.id party=@approve-party.party end?=yes
        1 vault-fees product=@product/settlement:physical.id deposit?=$money withdrawal?=$money transfer?=$money \
        storage?=$money overdue-storage?=$money delivery?=$money management?=$money
        2 vault-deposit id=$id account=@delivery-changed/direction:sell.account \
        product=@delivery-changed/direction:sell.product qty=@delivery-changed/direction:sell.qty vault?=V1|V2
        1 vault-withdraw id=$id account=@vault.account product=@vault.product qty=$few vault=@vault.vault
        1 vault-transfer id=$id from=@vault.account to=@accounts.account product=@vault.product qty=$few \
        vault=@vault.vault
        1 reject-goods id=$id account=@vault.account product=@vault.product qty=$few stage=deposit|withdrawal \
        vault=@vault.vault
        1 inspect-goods id=$id account=@vault.account product=@vault.product non-conforming=0|<vault.conforming \
        vault=@vault.vault
        1 tender id=$id account=@positions/settlement:physical.account \
        series=@positions/settlement:physical.series qty=2 with=^member.id agreement?=G
        1 cancel-tender id=$id account=@tender.account tender=@tender.id
        4 place-deposit id=$id account=@deliveries.buyer|@deliveries.seller delivery=@deliveries.id
        4 instruct-delivery id=$id account=@deliveries/state:matched.seller delivery=@deliveries/state:matched.id \
        expenses?=$money discount?=$money
        4 confirm-delivery id=$id account=@deliveries/state:instructed.buyer \
        delivery=@deliveries/state:instructed.id decline-expenses?=yes
        1 cancel-instruction id=$id account=@deliveries/state!matched.seller|@deliveries/state!matched.buyer \
        delivery=@deliveries/state!matched.id
        2 alternative-delivery id=$id account=@deliveries.buyer|@deliveries.seller delivery=@deliveries.id
        2 place-deposit id=$id account=@deliveries/state:confirmed.buyer delivery=@deliveries/state:confirmed.id
        4 pay-delivery id=$id account=@deliveries/state:confirmed.buyer delivery=@deliveries/state:confirmed.id
        1 report-default id=$id account=@deliveries.buyer|@deliveries.seller delivery=@deliveries.id qty?=$few
        1 draw-defaults id=$id member=@delivery-changed.member side=house|client series=@delivery-changed.series \
        direction=@delivery-changed.direction count=1|2
        2 enforce-default id=$id delivery=@deliveries/state:defaulted.id damages=$money|$wealth
        1 request-assay id=$id account=@deliveries.buyer|@deliveries.seller delivery=@deliveries.id assayer=P1
        1 assay-result id=$id delivery=@request-assay.delivery conforming=yes|no cost=$money
        1 deposit id=$id member=@positions/kind:call/short!0.member side=@positions/kind:call/short!0.side \
        asset=STOCK amount=$units
        2 cover-call id=$id account=@positions/kind:call/short!0.account \
        series=@positions/kind:call/short!0.series qty=$few
        1 uncover-call id=$id account=@cover-call.account series=@cover-call.series qty=1|$few
        3 settle-stock id=$id obligation=@obligations.id qty?=$few
        1 buy-in id=$id obligation=@obligations.id price=$strike qty?=$few
        1 sell-shares id=$id obligation=@obligations.id price=$strike qty?=$few
        1 compensate-stock id=$id obligation=@obligations.id price?=$strike qty?=$few
        """;

    static final String DEFAULT = """
        1 declare-default id=$id member=A|ALPHA|@declare-default.member
        2 accept-port id=$id account=@accounts/side:client.account defaulter=^declare-default.member \
        cancel?=no|yes
        2 port id=$id from=A-O|A-I|^accounts/side:client.account to=@accept-port.account share?=$share
        2 auction id=$id member=@declare-default.member account=@positions.account currency?=@positions.currency
        3 bid id=$id auction=@auction.id account=^accounts.account amount=$wealth|-100
        2 award id=$id auction=@bid.auction
        4 close-out id=$id member=@declare-default.member account=@positions.account to?=^accounts.account
        1 sell-collateral id=$id member=@declare-default.member side=@collateral.side asset=@collateral.asset \
        amount=<collateral.amount proceeds=$wealth
        1 sell-goods id=$id account=@vault.account product=@vault.product qty=<vault.conforming proceeds=$wealth
        2 waterfall id=$id member=@declare-default.member costs?=$wealth
        1 recover id=$id member=@waterfall.defaulter amount?=$wealth
        1 retire id=$id member=@member.id
        1 change-clearer id=$id member=@clearing-agreement.member clearer=^member/category:general.id
        """;

    private CommandTemplates() {}
}
