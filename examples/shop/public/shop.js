for (const button of document.querySelectorAll('[data-stock]')) {
  button.addEventListener('click', async () => {
    const response = await fetch(`/api/stock/${button.dataset.stock}`);
    const { stock } = await response.json();
    button.textContent = `${stock} in stock`;
  });
}

document.querySelector('[data-quote]')?.addEventListener('click', async ({ target }) => {
  const started = performance.now();
  // The second request stands for another visitor.
  const [quote] = [fetch('/api/quote'), fetch('/bestsellers')];
  await (await quote).json();
  target.textContent = `The quote took ${Math.round(performance.now() - started)} ms. Try again`;
});
