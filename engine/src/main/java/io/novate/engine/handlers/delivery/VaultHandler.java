package io.novate.engine.handlers.delivery;

import io.novate.codecs.sbe.CashKind;
import io.novate.codecs.sbe.GoodsChange;
import io.novate.codecs.sbe.GoodsStage;
import io.novate.codecs.sbe.InspectGoodsDecoder;
import io.novate.codecs.sbe.PartyKind;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.RejectGoodsDecoder;
import io.novate.codecs.sbe.SellGoodsDecoder;
import io.novate.codecs.sbe.Side;
import io.novate.codecs.sbe.VaultDepositDecoder;
import io.novate.codecs.sbe.VaultFeesDecoder;
import io.novate.codecs.sbe.VaultTransferDecoder;
import io.novate.codecs.sbe.VaultWithdrawDecoder;
import io.novate.engine.accounts.Account;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Fixed;
import io.novate.engine.collateral.CollateralAccount;
import io.novate.engine.collateral.Posting;
import io.novate.engine.delivery.Goods;
import io.novate.engine.delivery.Vault;
import io.novate.engine.delivery.VaultFees;
import io.novate.engine.handlers.booking.DayCash;
import io.novate.engine.market.Market;
import io.novate.engine.market.ReleaseRules;
import io.novate.engine.products.Currency;
import io.novate.engine.products.Product;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.ToLongFunction;

/** Handles deposits, withdrawals and transfers of goods in the vaults (Gold-D 6), and their inspection (Gold-D 7). */
public final class VaultHandler {
    private final Market market;
    private final Vault vault;

    public VaultHandler(Market market) {
        this.market = market;
        this.vault = market.vault;
    }

    /** Replaces all of a physical product's fees for handling, storage and delivery (Gold-D 10). */
    public void onVaultFees(VaultFeesDecoder given, Command command) {
        Product product = requirePhysical(given.product());
        VaultFees fees = VaultFees.of(given, product.currency().decimals());
        command.accept();
        vault.fees(product, fees);
    }

    /** Adds goods to an account's holding in a vault, and charges the deposit fee (Gold-D 6.1(1)). */
    public void onVaultDeposit(VaultDepositDecoder given, Command command) {
        onceForGoods(command, given.account(), given.product(), (account, product) -> {
            long qty = Fixed.quantity(given.qty());
            Goods held =
                    vault.of(account.requireOpen(), product, market.parties.vaultFor(account.member(), given.vault()));
            market.parties.check(account.member(), PartyKind.DELIVERY_AGENT, given.agent());
            vault.checkRoom(product, qty);
            acceptAndCharge(command, held, qty, vault.fees(product).deposit());
            vault.receive(product, qty);
            vault.put(command, held.plus(qty), GoodsChange.DEPOSIT, qty);
        });
    }

    /**
     * Takes goods out of a vault, non-conforming ones first, and charges the withdrawal fee (Gold-D 6.1(2)). Frozen
     * goods cannot leave.
     */
    public void onVaultWithdraw(VaultWithdrawDecoder given, Command command) {
        onceForGoods(command, given.account(), given.product(), (account, product) -> {
            long qty = Fixed.quantity(given.qty());
            Goods held = requireGoods(account, product, given.vault());
            market.parties.check(account.member(), PartyKind.DELIVERY_AGENT, given.agent());
            long nonConforming = Math.min(qty, held.nonConforming());
            checkFree(held, qty - nonConforming);
            checkRelease(command, account, product, qty, vault.fees(product).withdrawal());
            acceptAndCharge(command, held, qty, vault.fees(product).withdrawal());
            vault.receive(product, -qty);
            vault.put(command, held.less(qty), GoodsChange.WITHDRAWAL, -qty);
        });
    }

    /**
     * Moves goods to another account in the same vault, and charges the sender the transfer fee (Gold-D 6.2). Only
     * conforming goods can move, so that nobody receives goods that run up overdue storage fees.
     */
    public void onVaultTransfer(VaultTransferDecoder given, Command command) {
        onceForGoods(command, given.source(), given.product(), (from, product) -> {
            long qty = Fixed.quantity(given.qty());
            Account to = market.accounts.account(given.target(), command).requireOpen();
            if (from == to) {
                throw new CommandRejectedException(Reason.MOVE_NOT_ALLOWED, "from and to must be different accounts");
            }
            Goods held = requireGoods(from, product, given.vault());
            checkFree(held, qty);
            market.rules().moves().checkGoodsTransfer(command, from, to);
            if (!CollateralAccount.of(from).equals(CollateralAccount.of(to))) {
                checkRelease(command, from, product, qty, vault.fees(product).transfer());
            }
            acceptAndCharge(command, held, qty, vault.fees(product).transfer());
            vault.put(command, held.plus(-qty), GoodsChange.TRANSFER, -qty);
            vault.put(command, vault.of(to, product, held.vault()).plus(qty), GoodsChange.TRANSFER, qty);
        });
    }

    /**
     * Records that goods were refused as defective (Gold-D 6.1). Goods refused at deposit never enter the vault. Goods
     * refused at withdrawal go back into it as non-conforming.
     */
    public void onRejectGoods(RejectGoodsDecoder given, Command command) {
        onceForGoods(command, given.account(), given.product(), (account, product) -> {
            long qty = Fixed.quantity(given.qty());
            int today = market.days.requireOpen();
            boolean comesBack = given.stage() == GoodsStage.WITHDRAWAL;
            Goods held = comesBack
                    ? requireGoods(account, product, given.vault(), Goods::withdrawnToday)
                    : vault.of(account, product, market.parties.vaultFor(account.member(), given.vault()));
            long back = comesBack ? qty : 0;
            if (back > held.withdrawnToday()) {
                throw new CommandRejectedException(
                        Reason.INSUFFICIENT_GOODS, account + " has withdrawn only " + held.withdrawnToday() + " today");
            }
            vault.checkRoom(product, back);
            command.accept();
            vault.receive(product, back);
            vault.put(command, held.returned(back, today), GoodsChange.REJECTION, qty);
        });
    }

    /**
     * Sets how many of an account's goods in a vault are non-conforming (Gold-D 7). Tenders that no longer have enough
     * conforming goods are denied, newest first.
     */
    public void onInspectGoods(InspectGoodsDecoder given, Command command) {
        onceForGoods(command, given.account(), given.product(), (account, product) -> {
            int today = market.days.requireOpen();
            Goods held = requireGoods(account, product, given.vault());
            if (given.nonConforming() < 0 || given.nonConforming() > held.total()) {
                throw new CommandRejectedException(
                        Reason.INSUFFICIENT_GOODS,
                        "non-conforming must be from 0 to the " + held.total() + " that are there");
            }
            command.accept();
            long more = given.nonConforming() - held.nonConforming();
            vault.put(command, held.condemned(more, today), GoodsChange.INSPECTION, more);
            market.goodsClaims.denyTendersBeyond(command, account, product);
        });
    }

    /**
     * Records the sale of a defaulter's goods. The proceeds go to the account's collateral, where they meet its debts.
     */
    public void onSellGoods(SellGoodsDecoder given, Command command) {
        onceForGoods(command, given.account(), given.product(), (account, product) -> {
            if (!account.member().isInDefault()) {
                market.defaults.requireOpen(account.member());
            }
            long qty = Fixed.quantity(given.qty());
            long proceeds =
                    Fixed.notNegative(given.proceeds(), product.currency().decimals(), "proceeds");
            Goods held = requireGoods(account, product, given.vault());
            checkFree(held, qty - Math.min(qty, held.nonConforming()));
            if (account.side() == Side.CLIENT
                    && market.clientMoney.of(account.member()).stream()
                            .noneMatch(stake -> stake.account() == account && stake.total() < 0)) {
                throw new CommandRejectedException(
                        Reason.MOVE_NOT_ALLOWED,
                        account + " owes nothing, so its goods stay the client's (TCH 405.01); port it");
            }
            market.ledger.acceptAndPost(
                    command, List.of(Posting.of(account, CashKind.COLLATERAL_SALE, product.currency(), proceeds)));
            market.losses.advance(account, product.currency(), -proceeds);
            vault.receive(product, -qty);
            vault.put(command, held.sold(qty), GoodsChange.SALE, -qty);
        });
    }

    private void onceForGoods(Command command, String accountId, String productId, BiConsumer<Account, Product> apply) {
        Account account = market.accounts.account(accountId, command);
        market.idempotency.applyOnce(command, account.member(), () -> {
            apply.accept(account, requirePhysical(productId));
            vault.checkConserved();
        });
    }

    private Product requirePhysical(String id) {
        Product product = market.listings.products().require(id);
        if (!product.isPhysical()) {
            throw new CommandRejectedException(Reason.NOT_DELIVERABLE, product + " is settled in cash");
        }
        return product;
    }

    private Goods requireGoods(Account account, Product product, String named) {
        return requireGoods(account, product, named, Goods::total);
    }

    private Goods requireGoods(Account account, Product product, String named, ToLongFunction<Goods> counted) {
        List<Goods> held = vault.of(account, product).stream()
                .filter(goods -> named.isEmpty()
                        ? counted.applyAsLong(goods) > 0
                        : goods.vault().equals(named))
                .toList();
        if (held.isEmpty()) {
            throw new CommandRejectedException(
                    Reason.INSUFFICIENT_GOODS,
                    account + " has no " + product + " in " + (named.isEmpty() ? "a vault" : named));
        }
        if (held.size() > 1 && !held.get(0).vault().isEmpty()) {
            throw new CommandRejectedException(
                    Reason.UNKNOWN_PARTY, account + " has " + product + " in several vaults; name one as vault");
        }
        return held.get(0);
    }

    private void checkFree(Goods held, long qty) {
        long free = Math.min(held.conforming(), market.goodsClaims.free(held.account(), held.product()));
        if (qty > free) {
            throw new CommandRejectedException(
                    Reason.INSUFFICIENT_GOODS,
                    held.account() + " has only " + free + " there that conform and are not frozen");
        }
    }

    private void acceptAndCharge(Command command, Goods held, long qty, long fee) {
        market.ledger.acceptAndPost(
                command,
                List.of(Posting.of(
                                held.account(),
                                CashKind.VAULT_FEE,
                                held.product().currency(),
                                Math.multiplyExact(-qty, fee))
                        .because(qty + " contracts x "
                                + held.product().currency().amount(fee))));
    }

    /** Charges every holding its storage fees for the nights until the next business day. */
    public void addStorageFees(DayCash cash) {
        int today = market.days.today();
        int next = market.holidays.nextBusinessDay(today);
        for (Goods held : vault.all()) {
            VaultFees rates = vault.fees(held.product());

            Currency currency = held.product().currency();
            long overdue = held.overdueNights(today, next, market.rulebook);
            cash.add(Posting.of(
                            held.account(),
                            CashKind.VAULT_FEE,
                            currency,
                            Math.multiplyExact(-held.total() * (next - today), rates.storage()))
                    .because(held.total() + " contracts x " + (next - today) + " nights x "
                            + currency.amount(rates.storage())));
            cash.add(Posting.of(
                            held.account(),
                            CashKind.VAULT_FEE,
                            currency,
                            Math.multiplyExact(-overdue, rates.overdueStorage()))
                    .because(overdue + " overdue nights of one contract x " + currency.amount(rates.overdueStorage())));
        }
    }

    private void checkRelease(Command command, Account account, Product product, long qty, long fee) {
        market.rules()
                .releases()
                .check(
                        command,
                        new ReleaseRules.Release(
                                ReleaseRules.Kind.OTHER,
                                market.balances.of(CollateralAccount.of(account), product.currency()),
                                0,
                                Math.multiplyExact(qty, fee)));
    }
}
