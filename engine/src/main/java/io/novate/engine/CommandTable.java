package io.novate.engine;

import static java.util.Objects.requireNonNull;

import io.novate.codecs.sbe.AcceptPortDecoder;
import io.novate.codecs.sbe.AccountDecoder;
import io.novate.codecs.sbe.AlternativeDeliveryDecoder;
import io.novate.codecs.sbe.AmendTradeDecoder;
import io.novate.codecs.sbe.AppointDecoder;
import io.novate.codecs.sbe.ApproveCallDecoder;
import io.novate.codecs.sbe.ApprovePartyDecoder;
import io.novate.codecs.sbe.AssayResultDecoder;
import io.novate.codecs.sbe.AuctionDecoder;
import io.novate.codecs.sbe.AveragePriceDecoder;
import io.novate.codecs.sbe.AwardDecoder;
import io.novate.codecs.sbe.BenefitDecoder;
import io.novate.codecs.sbe.BidDecoder;
import io.novate.codecs.sbe.CancelDenialDecoder;
import io.novate.codecs.sbe.CancelExerciseDecoder;
import io.novate.codecs.sbe.CancelInstructionDecoder;
import io.novate.codecs.sbe.CancelOfferDecoder;
import io.novate.codecs.sbe.CancelOffsetDecoder;
import io.novate.codecs.sbe.CancelSeriesDecoder;
import io.novate.codecs.sbe.CancelTenderDecoder;
import io.novate.codecs.sbe.CancelTradeDecoder;
import io.novate.codecs.sbe.ChangeAccountDecoder;
import io.novate.codecs.sbe.ClaimOffsetDecoder;
import io.novate.codecs.sbe.ClearingAgreementDecoder;
import io.novate.codecs.sbe.ClockDecoder;
import io.novate.codecs.sbe.CloseAccountDecoder;
import io.novate.codecs.sbe.CloseDayDecoder;
import io.novate.codecs.sbe.CloseOutDecoder;
import io.novate.codecs.sbe.ConcentrationDecoder;
import io.novate.codecs.sbe.ConfirmDeliveryDecoder;
import io.novate.codecs.sbe.ContributeDecoder;
import io.novate.codecs.sbe.CorporateActionDecoder;
import io.novate.codecs.sbe.CoverCallDecoder;
import io.novate.codecs.sbe.DeclareDefaultDecoder;
import io.novate.codecs.sbe.DeferredChargeDecoder;
import io.novate.codecs.sbe.DenyExerciseDecoder;
import io.novate.codecs.sbe.DepositDecoder;
import io.novate.codecs.sbe.DrawDefaultsDecoder;
import io.novate.codecs.sbe.EnforceDefaultDecoder;
import io.novate.codecs.sbe.ExerciseDecoder;
import io.novate.codecs.sbe.FeeDecoder;
import io.novate.codecs.sbe.ForeignCashDecoder;
import io.novate.codecs.sbe.FundTermsDecoder;
import io.novate.codecs.sbe.FxDecoder;
import io.novate.codecs.sbe.GiveUpDecoder;
import io.novate.codecs.sbe.HolidayDecoder;
import io.novate.codecs.sbe.ImposeMarginDecoder;
import io.novate.codecs.sbe.InspectGoodsDecoder;
import io.novate.codecs.sbe.InstructDeliveryDecoder;
import io.novate.codecs.sbe.InterCommodityDecoder;
import io.novate.codecs.sbe.InterMonthSpreadDecoder;
import io.novate.codecs.sbe.InterestDecoder;
import io.novate.codecs.sbe.IntradayCallDecoder;
import io.novate.codecs.sbe.LiftMarginDecoder;
import io.novate.codecs.sbe.MarginClassDecoder;
import io.novate.codecs.sbe.MarginRateDecoder;
import io.novate.codecs.sbe.MarginTierDecoder;
import io.novate.codecs.sbe.MemberDecoder;
import io.novate.codecs.sbe.OffsetDecoder;
import io.novate.codecs.sbe.OpenDayDecoder;
import io.novate.codecs.sbe.PayDeliveryDecoder;
import io.novate.codecs.sbe.PermitAmendmentDecoder;
import io.novate.codecs.sbe.PlaceDepositDecoder;
import io.novate.codecs.sbe.PortDecoder;
import io.novate.codecs.sbe.PositionLimitDecoder;
import io.novate.codecs.sbe.PriceDecoder;
import io.novate.codecs.sbe.ProductDecoder;
import io.novate.codecs.sbe.RefundDecoder;
import io.novate.codecs.sbe.RefuseExerciseDecoder;
import io.novate.codecs.sbe.ReinstateDecoder;
import io.novate.codecs.sbe.RejectGoodsDecoder;
import io.novate.codecs.sbe.RemoveSpreadDecoder;
import io.novate.codecs.sbe.RemoveTierDecoder;
import io.novate.codecs.sbe.ReportDefaultDecoder;
import io.novate.codecs.sbe.RequestAssayDecoder;
import io.novate.codecs.sbe.RequestPositionsDecoder;
import io.novate.codecs.sbe.RequireSwapDecoder;
import io.novate.codecs.sbe.RiskArrayDecoder;
import io.novate.codecs.sbe.Role;
import io.novate.codecs.sbe.RulebookDecoder;
import io.novate.codecs.sbe.SecurityDecoder;
import io.novate.codecs.sbe.SecurityPriceDecoder;
import io.novate.codecs.sbe.SellCollateralDecoder;
import io.novate.codecs.sbe.SeriesDecoder;
import io.novate.codecs.sbe.SettleInKindDecoder;
import io.novate.codecs.sbe.SettleStockDecoder;
import io.novate.codecs.sbe.SplitTradeDecoder;
import io.novate.codecs.sbe.StressDecoder;
import io.novate.codecs.sbe.StressValueDecoder;
import io.novate.codecs.sbe.SubstituteDecoder;
import io.novate.codecs.sbe.SuperMarginDecoder;
import io.novate.codecs.sbe.SuspendDecoder;
import io.novate.codecs.sbe.TakeUpDecoder;
import io.novate.codecs.sbe.TenderDecoder;
import io.novate.codecs.sbe.TopUpDecoder;
import io.novate.codecs.sbe.TransferDecoder;
import io.novate.codecs.sbe.UncoverCallDecoder;
import io.novate.codecs.sbe.UnderlyingPriceDecoder;
import io.novate.codecs.sbe.VaultDepositDecoder;
import io.novate.codecs.sbe.VaultFeesDecoder;
import io.novate.codecs.sbe.VaultTransferDecoder;
import io.novate.codecs.sbe.VaultWithdrawDecoder;
import io.novate.codecs.sbe.WaterfallDecoder;
import io.novate.codecs.sbe.WhatIfDecoder;
import io.novate.codecs.sbe.WithdrawDecoder;
import io.novate.engine.accounts.AccountDesk;
import io.novate.engine.accounts.MemberDesk;
import io.novate.engine.amendments.AmendmentDesk;
import io.novate.engine.amendments.Cancellations;
import io.novate.engine.amendments.OfferDesk;
import io.novate.engine.base.Command;
import io.novate.engine.calls.CallDesk;
import io.novate.engine.close.DailyCharges;
import io.novate.engine.close.DayCycle;
import io.novate.engine.collateral.AssetDesk;
import io.novate.engine.collateral.Movements;
import io.novate.engine.defaults.Porting;
import io.novate.engine.defaults.Waterfall;
import io.novate.engine.delivery.DeliveryDefaults;
import io.novate.engine.delivery.DeliveryDesk;
import io.novate.engine.margin.AdditionalMarginDesk;
import io.novate.engine.margin.ClassSetUp;
import io.novate.engine.margin.ForeignQuotes;
import io.novate.engine.margin.MarketData;
import io.novate.engine.margin.WhatIf;
import io.novate.engine.market.Market;
import io.novate.engine.options.ExerciseDesk;
import io.novate.engine.positions.CloseOuts;
import io.novate.engine.positions.Enquiries;
import io.novate.engine.positions.Offsets;
import io.novate.engine.positions.Transfers;
import io.novate.engine.products.CorporateActions;
import io.novate.engine.reservefund.FundDesk;
import io.novate.engine.reservefund.TopUps;
import io.novate.engine.vault.VaultDesk;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.BiConsumer;
import org.agrona.sbe.MessageDecoderFlyweight;
import org.jspecify.annotations.Nullable;

/** Which handler takes each command but the trade, and which roles may send it. */
final class CommandTable {
    private static final Set<Role> OPERATOR = EnumSet.of(Role.LOCAL, Role.OPERATOR);

    private static final Set<Role> OPERATOR_OR_EXCHANGE = EnumSet.of(Role.LOCAL, Role.OPERATOR, Role.EXCHANGE);

    /** An operator may act for a member (TCH 402). */
    private static final Set<Role> MEMBER = EnumSet.of(Role.LOCAL, Role.OPERATOR, Role.MEMBER);

    private static final int TEMPLATES = 500;

    private final @Nullable Route<?>[] routes = new Route<?>[TEMPLATES];

    CommandTable(Market market) {
        addReferenceData(market);

        addMargin(market);
        addCollateral(market);
        addPostTrade(market);
        addDelivery(market);
        addReserveFund(market);
        DayCycle days = new DayCycle(market);
        add(OPERATOR, new OpenDayDecoder(), days::onOpenDay);
        add(OPERATOR, new CloseDayDecoder(), days::onCloseDay);
        add(OPERATOR, new ClockDecoder(), (clock, command) -> days.onClock(command));
        add(OPERATOR, new HolidayDecoder(), market.holidays::onHoliday);
        DailyCharges charges = new DailyCharges(market);
        add(OPERATOR, new DeferredChargeDecoder(), charges::onDeferredCharge);
        add(OPERATOR, new FeeDecoder(), charges::onFee);

        ExerciseDesk desk = new ExerciseDesk(market);
        add(MEMBER, new ExerciseDecoder(), desk::onExercise);
        add(MEMBER, new DenyExerciseDecoder(), desk::onDenyExercise);
        add(MEMBER, new CancelExerciseDecoder(), desk::onCancelExercise);
        add(MEMBER, new CancelDenialDecoder(), desk::onCancelDenial);
        add(OPERATOR, new RefuseExerciseDecoder(), desk::onRefuseExercise);
    }

    Route<?> of(int templateId) {
        return requireNonNull(routes[templateId], "every command has a handler");
    }

    private void addPostTrade(Market market) {
        Offsets offsets = new Offsets(market);
        add(MEMBER, new OffsetDecoder(), offsets::onOffset);
        add(MEMBER, new RequestPositionsDecoder(), new Enquiries(market)::onRequestPositions);
        add(OPERATOR, new CancelOffsetDecoder(), offsets::onCancelOffset);
        Transfers transfers = new Transfers(market);
        add(MEMBER, new TransferDecoder(), transfers::onTransfer);
        add(MEMBER, new ClaimOffsetDecoder(), transfers::onClaimOffset);
        add(OPERATOR, new CloseOutDecoder(), new CloseOuts(market)::onCloseOut);
        AmendmentDesk amendments = new AmendmentDesk(market);
        add(MEMBER, new AmendTradeDecoder(), amendments::onAmendTrade);
        add(MEMBER, new SplitTradeDecoder(), amendments::onSplitTrade);
        add(MEMBER, new AveragePriceDecoder(), amendments::onAveragePrice);
        add(OPERATOR, new PermitAmendmentDecoder(), amendments::onPermitAmendment);
        OfferDesk offers = new OfferDesk(market);
        add(MEMBER, new GiveUpDecoder(), offers::onGiveUp);
        add(MEMBER, new TakeUpDecoder(), offers::onTakeUp);
        add(MEMBER, new CancelOfferDecoder(), offers::onCancelOffer);
        Cancellations cancellations = new Cancellations(market);
        add(OPERATOR_OR_EXCHANGE, new CancelTradeDecoder(), cancellations::onCancelTrade);
        add(OPERATOR_OR_EXCHANGE, new CancelSeriesDecoder(), cancellations::onCancelSeries);
    }

    private void addReferenceData(Market market) {
        add(
                OPERATOR,
                new RulebookDecoder(),
                (rules, command) -> market.rulebook.onRulebook(rules, command, market.isSetUp()));
        MemberDesk members = new MemberDesk(market);
        add(OPERATOR, new MemberDecoder(), members::onMember);
        add(OPERATOR, new ClearingAgreementDecoder(), members::onClearingAgreement);
        add(OPERATOR, new SuspendDecoder(), members::onSuspend);
        add(OPERATOR, new ReinstateDecoder(), members::onReinstate);
        AccountDesk accounts = new AccountDesk(market);
        add(OPERATOR, new AccountDecoder(), accounts::onAccount);
        add(OPERATOR, new ChangeAccountDecoder(), accounts::onChangeAccount);
        add(OPERATOR, new CloseAccountDecoder(), accounts::onCloseAccount);
        add(OPERATOR, new CorporateActionDecoder(), new CorporateActions(market)::onCorporateAction);
        add(OPERATOR, new ProductDecoder(), (product, command) -> {
            market.listings.onProduct(product, command);
            market.onListed();
        });
        add(OPERATOR, new SeriesDecoder(), (series, command) -> {
            market.listings.onSeries(series, command);
            market.onListed();
        });
    }

    private void addDelivery(Market market) {
        add(OPERATOR, new ApprovePartyDecoder(), market.parties::onApproveParty);
        add(MEMBER, new AppointDecoder(), (appoint, command) -> market.parties.onAppoint(appoint, command, market));
        VaultDesk vault = new VaultDesk(market);
        add(OPERATOR, new VaultFeesDecoder(), vault::onVaultFees);
        add(OPERATOR, new VaultDepositDecoder(), vault::onVaultDeposit);
        add(MEMBER, new VaultWithdrawDecoder(), vault::onVaultWithdraw);
        add(MEMBER, new VaultTransferDecoder(), vault::onVaultTransfer);
        add(MEMBER, new RejectGoodsDecoder(), vault::onRejectGoods);
        add(OPERATOR, new InspectGoodsDecoder(), vault::onInspectGoods);
        add(MEMBER, new TenderDecoder(), (tender, command) -> market.tenders.onTender(tender, command, market));
        add(
                MEMBER,
                new CancelTenderDecoder(),
                (cancel, command) -> market.tenders.onCancelTender(cancel, command, market));
        DeliveryDesk desk = new DeliveryDesk(market);
        add(MEMBER, new PlaceDepositDecoder(), desk::onPlaceDeposit);
        add(MEMBER, new InstructDeliveryDecoder(), desk::onInstructDelivery);
        add(MEMBER, new ConfirmDeliveryDecoder(), desk::onConfirmDelivery);
        add(MEMBER, new CancelInstructionDecoder(), desk::onCancelInstruction);
        add(MEMBER, new AlternativeDeliveryDecoder(), desk::onAlternativeDelivery);
        add(MEMBER, new PayDeliveryDecoder(), desk::onPayDelivery);
        add(MEMBER, new ReportDefaultDecoder(), desk::onReportDefault);
        add(MEMBER, new RequestAssayDecoder(), desk::onRequestAssay);
        add(OPERATOR, new AssayResultDecoder(), desk::onAssayResult);
        DeliveryDefaults defaults = new DeliveryDefaults(market);
        add(OPERATOR, new DrawDefaultsDecoder(), defaults::onDrawDefaults);
        add(OPERATOR, new EnforceDefaultDecoder(), defaults::onEnforceDefault);
        add(MEMBER, new CoverCallDecoder(), market.coveredCalls::onCoverCall);
        add(MEMBER, new UncoverCallDecoder(), market.coveredCalls::onUncoverCall);
        add(
                OPERATOR,
                new SettleStockDecoder(),
                (settle, command) -> market.obligations.onSettleStock(settle, command, market));
    }

    private void addReserveFund(Market market) {
        add(OPERATOR, new StressDecoder(), (stress, command) -> market.stress.onStress(stress, command, market));
        add(
                OPERATOR,
                new StressValueDecoder(),
                (value, command) -> market.stress.onStressValue(value, command, market));
        FundDesk fund = new FundDesk(market);
        add(OPERATOR, new FundTermsDecoder(), fund::onFundTerms);
        add(OPERATOR, new ContributeDecoder(), fund::onContribute);
        add(MEMBER, new RefundDecoder(), fund::onRefund);
        add(OPERATOR, new TopUpDecoder(), new TopUps(market)::onTopUp);

        add(
                OPERATOR,
                new DeclareDefaultDecoder(),
                (declare, command) -> market.defaults.onDeclareDefault(declare, command, market));
        Porting porting = new Porting(market);
        add(MEMBER, new AcceptPortDecoder(), porting::onAcceptPort);
        add(OPERATOR, new PortDecoder(), porting::onPort);
        add(OPERATOR, new AuctionDecoder(), market.auctions::onAuction);
        add(MEMBER, new BidDecoder(), market.auctions::onBid);
        add(OPERATOR, new AwardDecoder(), market.auctions::onAward);
        add(OPERATOR, new SellCollateralDecoder(), new Movements(market)::onSellCollateral);
        add(
                OPERATOR,
                new WaterfallDecoder(),
                (waterfall, command) -> Waterfall.onWaterfall(waterfall, command, market));
    }

    private void addMargin(Market market) {
        MarketData data = new MarketData(market);
        add(OPERATOR, new MarginRateDecoder(), data::onMarginRate);
        add(OPERATOR, new RiskArrayDecoder(), data::onRiskArray);
        add(OPERATOR, new PriceDecoder(), data::onPrice);
        add(OPERATOR, new UnderlyingPriceDecoder(), data::onUnderlyingPrice);
        add(OPERATOR, new FxDecoder(), new ForeignQuotes(market)::onFx);

        ClassSetUp classes = new ClassSetUp(market);
        add(OPERATOR, new MarginClassDecoder(), classes::onMarginClass);
        add(OPERATOR, new MarginTierDecoder(), classes::onMarginTier);
        add(OPERATOR, new RemoveTierDecoder(), classes::onRemoveTier);
        add(OPERATOR, new InterMonthSpreadDecoder(), classes::onInterMonthSpread);
        add(OPERATOR, new InterCommodityDecoder(), classes::onInterCommodity);
        add(OPERATOR, new RemoveSpreadDecoder(), classes::onRemoveSpread);

        AdditionalMarginDesk additional = new AdditionalMarginDesk(market);
        add(OPERATOR, new SuperMarginDecoder(), additional::onSuperMargin);
        add(OPERATOR, new ConcentrationDecoder(), additional::onConcentration);
        add(OPERATOR, new ImposeMarginDecoder(), additional::onImposeMargin);
        add(OPERATOR, new LiftMarginDecoder(), additional::onLiftMargin);
        add(
                OPERATOR,
                new PositionLimitDecoder(),
                (limit, command) -> market.limits.onPositionLimit(limit, command, market));
        add(MEMBER, new WhatIfDecoder(), new WhatIf(market)::onWhatIf);
    }

    private void addCollateral(Market market) {
        // A deposit is complete only when the clearing house has the asset (TCH 503.03), so a member cannot record one.
        Movements movements = new Movements(market);
        add(OPERATOR, new DepositDecoder(), movements::onDeposit);
        add(OPERATOR, new SubstituteDecoder(), movements::onSubstitute);
        add(OPERATOR, new SettleInKindDecoder(), movements::onSettleInKind);
        add(MEMBER, new WithdrawDecoder(), movements::onWithdraw);

        AssetDesk assets = new AssetDesk(market);
        add(OPERATOR, new SecurityDecoder(), assets::onSecurity);
        add(OPERATOR, new ForeignCashDecoder(), assets::onForeignCash);
        add(OPERATOR, new SecurityPriceDecoder(), assets::onSecurityPrice);
        add(OPERATOR, new RequireSwapDecoder(), assets::onRequireSwap);
        add(OPERATOR, new BenefitDecoder(), assets::onBenefit);
        add(
                OPERATOR,
                new InterestDecoder(),
                (interest, command) -> market.interest.onInterest(interest, command, market));

        CallDesk calls = new CallDesk(market);
        add(OPERATOR, new IntradayCallDecoder(), calls::onIntradayCall);
        add(OPERATOR, new ApproveCallDecoder(), calls::onApproveCall);
    }

    private <D extends MessageDecoderFlyweight> void add(Set<Role> roles, D decoder, BiConsumer<D, Command> handler) {
        routes[decoder.sbeTemplateId()] = new Route<>(roles, decoder, handler);
    }
}
