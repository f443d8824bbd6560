for (const button of document.querySelectorAll('[data-stock]')) {
  button.addEventListener('click', async () => {
    const response = await fetch(`/api/stock/${button.dataset.stock}`);
    const { stock } = await response.json();
    button.textContent = `${stock} in stock`;
  });
}
