<p>Reserved</p>
