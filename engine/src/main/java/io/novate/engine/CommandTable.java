package io.novate.engine;

import static java.util.Objects.requireNonNull;

import io.novate.codecs.sbe.AcceptPortDecoder;
import io.novate.codecs.sbe.AccountDecoder;
import io.novate.codecs.sbe.AdjustCashDecoder;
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
import io.novate.codecs.sbe.BuyInDecoder;
import io.novate.codecs.sbe.CancelDenialDecoder;
import io.novate.codecs.sbe.CancelExerciseDecoder;
import io.novate.codecs.sbe.CancelInstructionDecoder;
import io.novate.codecs.sbe.CancelOfferDecoder;
import io.novate.codecs.sbe.CancelOffsetDecoder;
import io.novate.codecs.sbe.CancelSeriesDecoder;
import io.novate.codecs.sbe.CancelTenderDecoder;
import io.novate.codecs.sbe.CancelTradeDecoder;
import io.novate.codecs.sbe.ChangeAccountDecoder;
import io.novate.codecs.sbe.ChangeClearerDecoder;
import io.novate.codecs.sbe.ClaimOffsetDecoder;
import io.novate.codecs.sbe.ClearingAgreementDecoder;
import io.novate.codecs.sbe.ClockDecoder;
import io.novate.codecs.sbe.CloseAccountDecoder;
import io.novate.codecs.sbe.CloseDayDecoder;
import io.novate.codecs.sbe.CloseOutDecoder;
import io.novate.codecs.sbe.CompensateStockDecoder;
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
import io.novate.codecs.sbe.RecoverDecoder;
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
import io.novate.codecs.sbe.RetireDecoder;
import io.novate.codecs.sbe.RiskArrayDecoder;
import io.novate.codecs.sbe.Role;
import io.novate.codecs.sbe.RulebookDecoder;
import io.novate.codecs.sbe.SecurityDecoder;
import io.novate.codecs.sbe.SecurityPriceDecoder;
import io.novate.codecs.sbe.SellCollateralDecoder;
import io.novate.codecs.sbe.SellGoodsDecoder;
import io.novate.codecs.sbe.SellSharesDecoder;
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
import io.novate.codecs.sbe.UpgradeRulesDecoder;
import io.novate.codecs.sbe.VaultDepositDecoder;
import io.novate.codecs.sbe.VaultFeesDecoder;
import io.novate.codecs.sbe.VaultTransferDecoder;
import io.novate.codecs.sbe.VaultWithdrawDecoder;
import io.novate.codecs.sbe.WaterfallDecoder;
import io.novate.codecs.sbe.WhatIfDecoder;
import io.novate.codecs.sbe.WithdrawDecoder;
import io.novate.engine.base.Command;
import io.novate.engine.handlers.accounts.AccountHandler;
import io.novate.engine.handlers.accounts.MemberHandler;
import io.novate.engine.handlers.amendments.AmendmentHandler;
import io.novate.engine.handlers.amendments.CancellationHandler;
import io.novate.engine.handlers.amendments.OfferHandler;
import io.novate.engine.handlers.amendments.TransferHandler;
import io.novate.engine.handlers.close.BusinessDayHandler;
import io.novate.engine.handlers.close.RulesUpgradeHandler;
import io.novate.engine.handlers.collateral.AssetHandler;
import io.novate.engine.handlers.collateral.CallHandler;
import io.novate.engine.handlers.collateral.CashAdjustmentHandler;
import io.novate.engine.handlers.collateral.CollateralHandler;
import io.novate.engine.handlers.collateral.InterestHandler;
import io.novate.engine.handlers.defaults.AuctionHandler;
import io.novate.engine.handlers.defaults.ClearerChangeHandler;
import io.novate.engine.handlers.defaults.DefaultHandler;
import io.novate.engine.handlers.defaults.PortingHandler;
import io.novate.engine.handlers.defaults.RecoveryHandler;
import io.novate.engine.handlers.defaults.Waterfall;
import io.novate.engine.handlers.delivery.ApprovedPartyHandler;
import io.novate.engine.handlers.delivery.CoveredCallHandler;
import io.novate.engine.handlers.delivery.DeliveryDefaultHandler;
import io.novate.engine.handlers.delivery.DeliveryHandler;
import io.novate.engine.handlers.delivery.StockFailHandler;
import io.novate.engine.handlers.delivery.StockSettlementHandler;
import io.novate.engine.handlers.delivery.TenderHandler;
import io.novate.engine.handlers.delivery.VaultHandler;
import io.novate.engine.handlers.margin.AdditionalMarginHandler;
import io.novate.engine.handlers.margin.ExchangeRateHandler;
import io.novate.engine.handlers.margin.MarginClassHandler;
import io.novate.engine.handlers.margin.MarketDataHandler;
import io.novate.engine.handlers.margin.PositionLimitHandler;
import io.novate.engine.handlers.margin.WhatIfHandler;
import io.novate.engine.handlers.options.ExerciseHandler;
import io.novate.engine.handlers.positions.CloseOutHandler;
import io.novate.engine.handlers.positions.OffsetHandler;
import io.novate.engine.handlers.positions.PositionRequestHandler;
import io.novate.engine.handlers.products.ChargeRateHandler;
import io.novate.engine.handlers.products.CorporateActionHandler;
import io.novate.engine.handlers.products.ListingHandler;
import io.novate.engine.handlers.reservefund.ReserveFundHandler;
import io.novate.engine.handlers.reservefund.StressHandler;
import io.novate.engine.handlers.reservefund.TopUpHandler;
import io.novate.engine.handlers.rulebook.RulebookHandler;
import io.novate.engine.market.Market;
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
        BusinessDayHandler days = new BusinessDayHandler(market);
        add(OPERATOR, new OpenDayDecoder(), days::onOpenDay);
        add(OPERATOR, new CloseDayDecoder(), days::onCloseDay);
        add(OPERATOR, new ClockDecoder(), (clock, command) -> days.onClock(command));
        add(OPERATOR, new HolidayDecoder(), days::onHoliday);
        ChargeRateHandler charges = new ChargeRateHandler(market);
        add(OPERATOR, new DeferredChargeDecoder(), charges::onDeferredCharge);
        add(OPERATOR, new FeeDecoder(), charges::onFee);

        ExerciseHandler exercises = new ExerciseHandler(market);
        add(MEMBER, new ExerciseDecoder(), exercises::onExercise);
        add(MEMBER, new DenyExerciseDecoder(), exercises::onDenyExercise);
        add(MEMBER, new CancelExerciseDecoder(), exercises::onCancelExercise);
        add(MEMBER, new CancelDenialDecoder(), exercises::onCancelDenial);
        add(OPERATOR, new RefuseExerciseDecoder(), exercises::onRefuseExercise);
    }

    Route<?> of(int templateId) {
        return requireNonNull(routes[templateId], "every command has a handler");
    }

    private void addPostTrade(Market market) {
        OffsetHandler offsets = new OffsetHandler(market);
        add(MEMBER, new OffsetDecoder(), offsets::onOffset);
        add(MEMBER, new RequestPositionsDecoder(), new PositionRequestHandler(market)::onRequestPositions);
        add(OPERATOR, new CancelOffsetDecoder(), offsets::onCancelOffset);
        TransferHandler transfers = new TransferHandler(market);
        add(MEMBER, new TransferDecoder(), transfers::onTransfer);
        add(MEMBER, new ClaimOffsetDecoder(), transfers::onClaimOffset);
        add(OPERATOR, new CloseOutDecoder(), new CloseOutHandler(market)::onCloseOut);
        AmendmentHandler amendments = new AmendmentHandler(market);
        add(MEMBER, new AmendTradeDecoder(), amendments::onAmendTrade);
        add(MEMBER, new SplitTradeDecoder(), amendments::onSplitTrade);
        add(MEMBER, new AveragePriceDecoder(), amendments::onAveragePrice);
        add(OPERATOR, new PermitAmendmentDecoder(), amendments::onPermitAmendment);
        OfferHandler offers = new OfferHandler(market);
        add(MEMBER, new GiveUpDecoder(), offers::onGiveUp);
        add(MEMBER, new TakeUpDecoder(), offers::onTakeUp);
        add(MEMBER, new CancelOfferDecoder(), offers::onCancelOffer);
        CancellationHandler cancellations = new CancellationHandler(market);
        add(OPERATOR_OR_EXCHANGE, new CancelTradeDecoder(), cancellations::onCancelTrade);
        add(OPERATOR_OR_EXCHANGE, new CancelSeriesDecoder(), cancellations::onCancelSeries);
    }

    private void addReferenceData(Market market) {
        RulebookHandler rules = new RulebookHandler(market);
        add(OPERATOR, new RulebookDecoder(), rules::onRulebook);
        add(
                OPERATOR,
                new UpgradeRulesDecoder(),
                (upgrade, command) -> new RulesUpgradeHandler(market).onUpgradeRules(command));
        MemberHandler members = new MemberHandler(market);
        add(OPERATOR, new MemberDecoder(), members::onMember);
        add(OPERATOR, new ClearingAgreementDecoder(), members::onClearingAgreement);
        add(OPERATOR, new SuspendDecoder(), members::onSuspend);
        add(OPERATOR, new ReinstateDecoder(), members::onReinstate);
        add(OPERATOR, new RetireDecoder(), members::onRetire);
        add(OPERATOR, new ChangeClearerDecoder(), new ClearerChangeHandler(market)::onChangeClearer);
        AccountHandler accounts = new AccountHandler(market);
        add(OPERATOR, new AccountDecoder(), accounts::onAccount);
        add(OPERATOR, new ChangeAccountDecoder(), accounts::onChangeAccount);
        add(OPERATOR, new CloseAccountDecoder(), accounts::onCloseAccount);
        add(OPERATOR, new CorporateActionDecoder(), new CorporateActionHandler(market)::onCorporateAction);
        ListingHandler listings = new ListingHandler(market);
        add(OPERATOR, new ProductDecoder(), listings::onProduct);
        add(OPERATOR, new SeriesDecoder(), listings::onSeries);
    }

    private void addDelivery(Market market) {
        ApprovedPartyHandler parties = new ApprovedPartyHandler(market);
        add(OPERATOR, new ApprovePartyDecoder(), parties::onApproveParty);
        add(MEMBER, new AppointDecoder(), parties::onAppoint);
        VaultHandler vault = new VaultHandler(market);
        add(OPERATOR, new VaultFeesDecoder(), vault::onVaultFees);
        add(OPERATOR, new VaultDepositDecoder(), vault::onVaultDeposit);
        add(MEMBER, new VaultWithdrawDecoder(), vault::onVaultWithdraw);
        add(MEMBER, new VaultTransferDecoder(), vault::onVaultTransfer);
        add(MEMBER, new RejectGoodsDecoder(), vault::onRejectGoods);
        add(OPERATOR, new InspectGoodsDecoder(), vault::onInspectGoods);
        TenderHandler tenders = new TenderHandler(market);
        add(MEMBER, new TenderDecoder(), tenders::onTender);
        add(MEMBER, new CancelTenderDecoder(), tenders::onCancelTender);
        DeliveryHandler deliveries = new DeliveryHandler(market);
        add(MEMBER, new PlaceDepositDecoder(), deliveries::onPlaceDeposit);
        add(MEMBER, new InstructDeliveryDecoder(), deliveries::onInstructDelivery);
        add(MEMBER, new ConfirmDeliveryDecoder(), deliveries::onConfirmDelivery);
        add(MEMBER, new CancelInstructionDecoder(), deliveries::onCancelInstruction);
        add(MEMBER, new AlternativeDeliveryDecoder(), deliveries::onAlternativeDelivery);
        add(MEMBER, new PayDeliveryDecoder(), deliveries::onPayDelivery);
        add(MEMBER, new ReportDefaultDecoder(), deliveries::onReportDefault);
        add(MEMBER, new RequestAssayDecoder(), deliveries::onRequestAssay);
        add(OPERATOR, new AssayResultDecoder(), deliveries::onAssayResult);
        DeliveryDefaultHandler defaults = new DeliveryDefaultHandler(market);
        add(OPERATOR, new DrawDefaultsDecoder(), defaults::onDrawDefaults);
        add(OPERATOR, new EnforceDefaultDecoder(), defaults::onEnforceDefault);
        CoveredCallHandler coveredCalls = new CoveredCallHandler(market);
        add(MEMBER, new CoverCallDecoder(), coveredCalls::onCoverCall);
        add(MEMBER, new UncoverCallDecoder(), coveredCalls::onUncoverCall);
        add(OPERATOR, new SettleStockDecoder(), new StockSettlementHandler(market)::onSettleStock);
        StockFailHandler fails = new StockFailHandler(market);
        add(OPERATOR, new BuyInDecoder(), fails::onBuyIn);
        add(OPERATOR, new SellSharesDecoder(), fails::onSellShares);
        add(OPERATOR, new CompensateStockDecoder(), fails::onCompensateStock);
    }

    private void addReserveFund(Market market) {
        StressHandler stress = new StressHandler(market);
        add(OPERATOR, new StressDecoder(), stress::onStress);
        add(OPERATOR, new StressValueDecoder(), stress::onStressValue);
        ReserveFundHandler fund = new ReserveFundHandler(market);
        add(OPERATOR, new FundTermsDecoder(), fund::onFundTerms);
        add(OPERATOR, new ContributeDecoder(), fund::onContribute);
        add(MEMBER, new RefundDecoder(), fund::onRefund);
        add(OPERATOR, new TopUpDecoder(), new TopUpHandler(market)::onTopUp);

        add(OPERATOR, new DeclareDefaultDecoder(), new DefaultHandler(market)::onDeclareDefault);
        PortingHandler porting = new PortingHandler(market);
        add(MEMBER, new AcceptPortDecoder(), porting::onAcceptPort);
        add(OPERATOR, new PortDecoder(), porting::onPort);
        AuctionHandler auctions = new AuctionHandler(market);
        add(OPERATOR, new AuctionDecoder(), auctions::onAuction);
        add(MEMBER, new BidDecoder(), auctions::onBid);
        add(OPERATOR, new AwardDecoder(), auctions::onAward);
        add(OPERATOR, new SellCollateralDecoder(), new CollateralHandler(market)::onSellCollateral);
        add(
                OPERATOR,
                new WaterfallDecoder(),
                (waterfall, command) -> Waterfall.onWaterfall(waterfall, command, market));
        add(OPERATOR, new SellGoodsDecoder(), new VaultHandler(market)::onSellGoods);
        add(OPERATOR, new RecoverDecoder(), (recover, command) -> RecoveryHandler.onRecover(recover, command, market));
    }

    private void addMargin(Market market) {
        MarketDataHandler data = new MarketDataHandler(market);
        add(OPERATOR, new MarginRateDecoder(), data::onMarginRate);
        add(OPERATOR, new RiskArrayDecoder(), data::onRiskArray);
        add(OPERATOR, new PriceDecoder(), data::onPrice);
        add(OPERATOR, new UnderlyingPriceDecoder(), data::onUnderlyingPrice);
        add(OPERATOR, new FxDecoder(), new ExchangeRateHandler(market)::onFx);

        MarginClassHandler classes = new MarginClassHandler(market);
        add(OPERATOR, new MarginClassDecoder(), classes::onMarginClass);
        add(OPERATOR, new MarginTierDecoder(), classes::onMarginTier);
        add(OPERATOR, new RemoveTierDecoder(), classes::onRemoveTier);
        add(OPERATOR, new InterMonthSpreadDecoder(), classes::onInterMonthSpread);
        add(OPERATOR, new InterCommodityDecoder(), classes::onInterCommodity);
        add(OPERATOR, new RemoveSpreadDecoder(), classes::onRemoveSpread);

        AdditionalMarginHandler additional = new AdditionalMarginHandler(market);
        add(OPERATOR, new SuperMarginDecoder(), additional::onSuperMargin);
        add(OPERATOR, new ConcentrationDecoder(), additional::onConcentration);
        add(OPERATOR, new ImposeMarginDecoder(), additional::onImposeMargin);
        add(OPERATOR, new LiftMarginDecoder(), additional::onLiftMargin);
        add(OPERATOR, new PositionLimitDecoder(), new PositionLimitHandler(market)::onPositionLimit);
        add(MEMBER, new WhatIfDecoder(), new WhatIfHandler(market)::onWhatIf);
    }

    private void addCollateral(Market market) {
        // A deposit is complete only when the clearing house has the asset (TCH 503.03), so a member cannot record one.
        CollateralHandler movements = new CollateralHandler(market);
        add(OPERATOR, new DepositDecoder(), movements::onDeposit);
        add(OPERATOR, new SubstituteDecoder(), movements::onSubstitute);
        add(OPERATOR, new SettleInKindDecoder(), movements::onSettleInKind);
        add(MEMBER, new WithdrawDecoder(), movements::onWithdraw);

        add(OPERATOR, new AdjustCashDecoder(), new CashAdjustmentHandler(market)::onAdjustCash);
        AssetHandler assets = new AssetHandler(market);
        add(OPERATOR, new SecurityDecoder(), assets::onSecurity);
        add(OPERATOR, new ForeignCashDecoder(), assets::onForeignCash);
        add(OPERATOR, new SecurityPriceDecoder(), assets::onSecurityPrice);
        add(OPERATOR, new RequireSwapDecoder(), assets::onRequireSwap);
        add(OPERATOR, new BenefitDecoder(), assets::onBenefit);
        add(OPERATOR, new InterestDecoder(), new InterestHandler(market)::onInterest);

        CallHandler calls = new CallHandler(market);
        add(OPERATOR, new IntradayCallDecoder(), calls::onIntradayCall);
        add(OPERATOR, new ApproveCallDecoder(), calls::onApproveCall);
    }

    private <D extends MessageDecoderFlyweight> void add(Set<Role> roles, D decoder, BiConsumer<D, Command> handler) {
        routes[decoder.sbeTemplateId()] = new Route<>(roles, decoder, handler);
    }
}
